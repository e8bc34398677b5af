// inlay on the small templates. Prints their output, and on stderr the time of the first pass, which also compiles
// them, or with `again` the median time of the passes that follow within a second.
import { compile } from "../mod.ts";
import type { SmallTemplate } from "./small_templates.ts";

const cases: SmallTemplate[] = JSON.parse(Deno.readTextFileSync("small.json"));
const options = { trimBlocks: true };
let start = performance.now();
const templates = cases.map(({ source }) => compile(source, options));
// Joining makes JavaScript really build each text, which it otherwise puts off.
const pass = (): string => templates.map((template, i) => template.render(cases[i].data)).join("");
const output = pass();
const samples = Deno.args[0] === "again" ? [] : [performance.now() - start];
for (const end = performance.now() + 1000; Deno.args[0] === "again" && (start = performance.now()) < end;) {
  pass();
  samples.push(performance.now() - start);
}
console.error(samples.sort((a, b) => a - b)[samples.length >> 1]);
await ReadableStream.from([new TextEncoder().encode(output)]).pipeTo(Deno.stdout.writable);
