import assert from "node:assert/strict";

const SOURCE = new URL("../../src/", import.meta.url).href;

Deno.test("a plain run loads no source, schema, tag, plug-in or prompt", () => {
  const loaded = new Set(
    ["cli/main.ts", "job/run.ts", "job/modes/inspect.ts", "host/deno/system.ts"].map((name) => SOURCE + name),
  );
  for (const file of loaded) {
    for (const [, path] of Deno.readTextFileSync(new URL(file)).matchAll(/^import (?!type )[^;]*?"(\.[^"]+)";$/gm)) {
      loaded.add(new URL(path, file).href);
    }
  }
  assert.ok(loaded.has(`${SOURCE}job/data/gather.ts`));
  const optional =
    /^(sources|schema)\/|^host\/(network|dns|\w+_http)|^job\/data\/(schema|tags|plugins|prompt|answers|source_layer)/;
  assert.deepEqual([...loaded].filter((file) => optional.test(file.slice(SOURCE.length))), []);
});
