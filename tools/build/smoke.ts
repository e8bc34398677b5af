// Tries each executable that is named. It needs no shell, so a release runs it on every system, with that system's paths.
import assert from "node:assert/strict";
import { dirname, join, resolve } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { stop } from "./steps.ts";

const FILES = {
  "in put/app.j2": '{% include "db.j2" %} {{ port }} {{ tags | to_json }} {{ "a" | hash("md5") }}\r\n',
  "partials/db.j2": "{{ db.host }}",
  "data/base.yaml": "db: {host: pg1}\ntags: &tags [é]\n",
  "data/prod.toml": "port = 5432\n",
  ".env": "LEAKED=yes\n",
};
const RENDERED = 'pg1 5432 ["\\u00e9"] 0cc175b9c0f1b6a831c399e269772661\r\n';

function tryOut(executable: string, folder: string): void {
  function inlay(...args: string[]): [number, string, string] {
    const { code, stdout, stderr } = new Deno.Command(executable, { args, cwd: folder }).outputSync();
    return [code, new TextDecoder().decode(stdout), new TextDecoder().decode(stderr)];
  }
  assert.deepEqual(inlay("--version"), [0, `inlay ${manifest.version}\n`, ""]);
  assert.deepEqual(inlay("-t", "{{ LEAKED is defined }}"), [0, "False", ""]);
  for (const base of [".", folder]) {
    const at = (name: string): string => join(base, name);
    const job = [at("in put/app.j2"), "-I", at("partials"), at("data/base.yaml"), "-d", at("data/prod.toml")];
    assert.deepEqual(inlay(...job), [0, RENDERED, ""]);
    assert.deepEqual(inlay(...job, "-o", at("out/new/app")), [0, "", ""]);
    assert.equal(inlay("-t", "{{ missing }}", "-o", at("out/new/app"))[0], 1);
    assert.equal(Deno.readTextFileSync(join(folder, "out/new/app")), RENDERED);
  }
  assert.deepEqual(inlay("-t", "a", "--exec", Deno.execPath(), "eval", "Deno.exit(7)"), [7, "a", ""]);
}

if (Deno.args.length === 0) stop("name the executables to try");
for (const executable of Deno.args) {
  const folder = Deno.makeTempDirSync({ prefix: "inlay-smoke-" });
  try {
    for (const [name, text] of Object.entries(FILES)) {
      Deno.mkdirSync(dirname(join(folder, name)), { recursive: true });
      Deno.writeTextFileSync(join(folder, name), text);
    }
    tryOut(resolve(executable), folder);
    console.log(`${executable}: ok`);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
