import { escapeHtml } from "../../value/mod.ts";
import { escapeJson, escapeShell, escapeYaml } from "./escapers.ts";

/** The escaper behind each word of `--escape`. */
export const ESCAPERS = { html: escapeHtml, json: escapeJson, yaml: escapeYaml, shell: escapeShell };
