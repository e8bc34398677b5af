import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { printed, ROOT } from "../support/command.ts";
import { DENO, Project } from "./support.ts";

const SCRIPT = `
  import { merge, parseData, render } from ${JSON.stringify(`${ROOT}mod.ts`)};
  const data = merge(parseData("db: &db {host: pg1}", "yaml"), parseData("port = 5432", "toml"));
  const source = '{% include "db" %}:{{ port }} {{ "é" | b64encode }} {{ "a" | hash("md5") }} {{ db | to_yaml }}';
  postMessage(render(source, data, { templates: { db: "{{ db.host }}" } }));
`;
const RENDERED = "pg1:5432 w6k= 0cc175b9c0f1b6a831c399e269772661 {host: pg1}\n";

Deno.test("render needs no host", async (t) => {
  using project = new Project();
  project.write("page.js", SCRIPT);
  const settings = ["-q", "-c", `${ROOT}deno.json`, "--platform=browser", "--format=iife"];
  await project.must(DENO, "bundle", ...settings, "page.js", "-o", "bundle.js");

  await t.step("in a realm with only the language, the web's text codecs and setTimeout", () => {
    const messages: string[] = [];
    const postMessage = (text: string) => messages.push(text);
    runInNewContext(project.read("bundle.js"), { postMessage, TextEncoder, TextDecoder, atob, btoa, setTimeout });
    assert.deepEqual(messages, [RENDERED]);
  });

  await t.step("in a worker with no permissions, no Deno and no process", async () => {
    const worker = `for (const name of ["Deno", "process", "Buffer"]) delete self[name];\n${project.read("bundle.js")}`;
    project.write(
      "main.js",
      `const worker = new Worker(URL.createObjectURL(new Blob([${
        JSON.stringify(worker)
      }], { type: "text/javascript" })), { type: "module" });
      worker.onmessage = ({ data }) => (console.log(data), worker.terminate());`,
    );
    assert.deepEqual(await project.try(DENO, "run", "main.js"), printed(`${RENDERED}\n`));
  });
});
