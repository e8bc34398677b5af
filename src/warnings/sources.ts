import type { WarningKinds } from "./declaration.ts";

/** The examples need a server: one at `$API` that sends its list in pages, and a Vault that forbids renewals. */
export const SOURCE_WARNINGS = {
  "next-page": {
    doc: "A URL gives one page of its data, and its `Link` header names the next.",
    example: `inlay -t '{{ hosts }}' -d hosts="$API/hosts.json"`,
  },
  "renewal-refused": {
    doc: "Under `--watch`, Vault does not let the token renew itself or a lease.",
    example: `inlay -t '{{ password }}' vault:database/creds/app --watch -o out`,
  },
} satisfies WarningKinds;
