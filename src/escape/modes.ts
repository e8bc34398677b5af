import type { PlacingMode } from "../engine/placeholders.ts";
import { escapeHtml, type Escaper, type Placer } from "../value/mod.ts";
import { escapeJson, escapeShell, escapeYaml } from "./escapers.ts";
import { placeJson } from "./json.ts";
import { track } from "./placeholders/calls.ts";
import { PlaceholderTable } from "./placeholders/table.ts";
import { placeShell } from "./shell/shell.ts";
import { placeYaml } from "./yaml/yaml.ts";

interface Mode {
  readonly escaper: Escaper;
  readonly placer?: PlacingMode;
}

function placing(escaper: Escaper, place: Placer): Mode {
  return { escaper, placer: { track, placeholders: (main) => new PlaceholderTable(place, escaper, main) } };
}

/** What stands behind each word of `--escape`. A language with a placer writes each value to suit where it stands. */
export const ESCAPE_MODES: Record<"html" | "json" | "yaml" | "shell", Mode> = {
  html: { escaper: escapeHtml },
  json: placing(escapeJson, placeJson),
  yaml: placing(escapeYaml, placeYaml),
  shell: placing(escapeShell, placeShell),
};
