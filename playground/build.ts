// Makes the playground: one HTML file that holds its style, its script and its worker.
import { createHash } from "node:crypto";
import { render } from "../mod.ts";
import { FORMAT_NAMES } from "../src/data/formats/table.ts";
import { CHOICES } from "../src/engine/settings.ts";
import { SYNTAXES } from "../src/syntax/table.ts";
import { licenceIn, notices, packagesOf } from "../tools/build/notices.ts";
import { step } from "../tools/build/steps.ts";
import { DEFAULT } from "./state.ts";

/** The editor's packages have a lock file of their own, so that no build of the command fetches or embeds them. */
const PAGE = ["--lock=playground/deno.lock", "playground/page.ts"];
const WORKER = "playground/worker.ts";

const read = (name: string) => Deno.readTextFileSync(new URL(name, import.meta.url));
const hashOf = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

function bundled(...entry: string[]): string {
  const settings = ["-q", "--minify", "--platform=browser", "--format=iife"];
  return step(Deno.execPath(), ["bundle", ...settings, ...entry]);
}

/** The page is passed around as one file, so it carries the licences of all that it embeds. */
function licences(): string {
  return notices([WORKER], packagesOf(...PAGE).sort().map(([name, folder]) => [name, licenceIn(folder)]));
}

export function buildPage(): string {
  const style = read("page.css") + read("editor.css");
  const script = bundled(...PAGE);
  // Only this script runs, and nothing may be fetched. The worker inherits the policy.
  const policy = [
    "default-src 'none'",
    // The Handlebars package compiles each template to a function.
    `script-src ${hashOf(script)} 'unsafe-eval'`,
    // CodeMirror writes its style sheet as it starts.
    "style-src 'unsafe-inline'",
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const lists = {
    syntaxes: Object.keys(SYNTAXES),
    formats: FORMAT_NAMES,
    escapes: [DEFAULT, ...CHOICES.escape],
    undefineds: [DEFAULT, ...CHOICES.undefined],
  };
  const data = { policy, style, script, worker: bundled(WORKER), licences: licences(), ...lists };
  return render(read("page.html.j2"), data, { name: "page.html.j2", escape: "html" });
}
