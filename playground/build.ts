// Makes the playground: one HTML file that holds its style, its script and its worker.
import { createHash } from "node:crypto";
import { render } from "../mod.ts";
import { FORMAT_NAMES } from "../src/data/formats/table.ts";
import { SYNTAXES } from "../src/syntax/table.ts";
import { step } from "../tools/build/steps.ts";

const read = (name: string) => Deno.readTextFileSync(new URL(name, import.meta.url));
const hashOf = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

function bundled(name: string): string {
  const settings = ["-q", "--minify", "--platform=browser", "--format=iife"];
  return step(Deno.execPath(), ["bundle", ...settings, `playground/${name}`]);
}

export function buildPage(): string {
  // A browser hashes the text with its line ends made LF, whatever a checkout made them.
  const style = read("page.css").replaceAll("\r\n", "\n");
  const script = bundled("page.ts");
  // Only this style and this script run, and nothing may be fetched. The worker inherits the policy.
  const policy = [
    "default-src 'none'",
    // The Handlebars package compiles each template to a function.
    `script-src ${hashOf(script)} 'unsafe-eval'`,
    `style-src ${hashOf(style)}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const lists = { syntaxes: Object.keys(SYNTAXES), formats: FORMAT_NAMES };
  const data = { policy, style, script, worker: bundled("worker.ts"), ...lists };
  return render(read("page.html.j2"), data, { name: "page.html.j2", escape: "html" });
}
