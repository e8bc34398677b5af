// One engine on the warm workload. Prints the output, and the median time of a render on stderr.
import { fleetByHand } from "./floor.ts";
import type { Fleet } from "./workloads.ts";

const ENGINES: Record<string, (source: string) => Promise<(data: Fleet) => string>> = {
  floor: () => Promise.resolve(fleetByHand),
  inlay: async (source) => (await import("../mod.ts")).compile(source).render,
  async nunjucks(source) {
    const { default: nunjucks } = await import("npm:nunjucks@3.2.4");
    // It has no methods on dicts, and loops over pairs without one.
    const template = nunjucks.compile(
      source.replace(".items()", ""),
      new nunjucks.Environment([], { autoescape: false }),
    );
    return (data) => template.render(data);
  },
  async "minijinja-js"(source) {
    const { Environment } = await import("npm:minijinja-js@2.11.0");
    const environment = new Environment();
    environment.addTemplate("fleet", source.replace(".items()", " | items"));
    return (data) => environment.renderTemplate("fleet", data);
  },
};

const render = await ENGINES[Deno.args[0]](Deno.readTextFileSync("fleet.j2"));
const data: Fleet = JSON.parse(Deno.readTextFileSync("fleet-small.json"));
const encoder = new TextEncoder();
const samples: number[] = [];
for (const end = performance.now() + 1000; performance.now() < end;) {
  const start = performance.now();
  // Encoding makes JavaScript really join the text, which it otherwise puts off.
  encoder.encode(render(data));
  samples.push(performance.now() - start);
}
console.error(samples.sort((a, b) => a - b)[samples.length >> 1]);
await ReadableStream.from([encoder.encode(render(data))]).pipeTo(Deno.stdout.writable);
