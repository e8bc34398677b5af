import { escapeHtml, type Escaper, type Placer } from "../../value/mod.ts";
import { escapeJson, escapeShell, escapeYaml } from "./escapers.ts";

/** What stands behind each word of `--escape`. A language with a placer writes each value to suit where it stands. */
export const ESCAPE_MODES: Record<"html" | "json" | "yaml" | "shell", { escaper: Escaper; placer?: Placer }> = {
  html: { escaper: escapeHtml },
  json: { escaper: escapeJson },
  yaml: { escaper: escapeYaml },
  shell: { escaper: escapeShell },
};
