import type { WarningKinds } from "./declaration.ts";

export const SYNTAX_WARNINGS = {
  "bash-form": {
    doc: "`--syntax shell` leaves a form that only bash expands as text.",
    example: `inlay --syntax shell -D a=x -t '\${a^^}'`,
  },
  "handlebars-log": {
    doc: "A Handlebars template calls `log`.",
    example: `inlay --syntax handlebars -t '{{log "look"}}'`,
  },
} satisfies WarningKinds;
