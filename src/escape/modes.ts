import { escapeHtml, type Escaper, type Placer } from "../value/mod.ts";
import { escapeJson, escapeShell, escapeYaml } from "./escapers.ts";
import { placeJson } from "./json.ts";
import { placeShell } from "./shell/shell.ts";
import { placeYaml } from "./yaml/yaml.ts";

/** What stands behind each word of `--escape`. A language with a placer writes each value to suit where it stands. */
export const ESCAPE_MODES: Record<"html" | "json" | "yaml" | "shell", { escaper: Escaper; placer?: Placer }> = {
  html: { escaper: escapeHtml },
  json: { escaper: escapeJson, placer: placeJson },
  yaml: { escaper: escapeYaml, placer: placeYaml },
  shell: { escaper: escapeShell, placer: placeShell },
};
