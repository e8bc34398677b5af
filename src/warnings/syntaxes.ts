import type { WarningKinds } from "./declaration.ts";

export const SYNTAX_WARNINGS = {
  "bash-form": {
    doc: "`--syntax shell` leaves a form that only bash expands as text.",
    example: `inlay --syntax shell -D a=x -t '\${a^^}'`,
  },
  "brace-in-default": {
    doc: "A default in the `shell` or `bash` syntax holds a `{`, and ends at the `}` that was meant to close it.",
    example: `inlay --syntax shell -t '\${U:-http://h/{id}/x}'`,
  },
  "handlebars-log": {
    doc: "A Handlebars template calls `log`.",
    example: `inlay --syntax handlebars -t '{{log "look"}}'`,
  },
} satisfies WarningKinds;
