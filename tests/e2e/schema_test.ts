// What --schema needs of a runtime: its package, URLs for references, and watching.
import assert from "node:assert/strict";
import { serve } from "../sources/servers.ts";
import { commandLine, EXECUTABLE, failed, fullTest, printed, Scratch, until } from "../support/command.ts";

const FILES = {
  "schema.json": '{"properties": {"PORT": {"$ref": "port.yaml"}, "host": {"format": "hostname"}}}',
  "port.yaml": "{type: integer, default: 80}",
};
const ARGS = ["--schema", "schema.json", "-t", "{{ PORT + 1 }}"];

Deno.test("--schema types and checks", async () => {
  using scratch = new Scratch(FILES);
  assert.deepEqual(await scratch.inlay(ARGS, { env: { PORT: "1" } }), printed("2"));
  assert.deepEqual(
    await scratch.inlay([...ARGS, "-Dhost=a b"]),
    failed(1, 'error: "host" from -D host must be a valid hostname (schema: format)\n'),
  );
});

Deno.test("--schema types a variable that Deno gives only by name", { ignore: EXECUTABLE !== undefined }, async () => {
  using scratch = new Scratch(FILES);
  const options = { env: { PORT: "1" }, permissions: ["-R", "--allow-env=PORT"] };
  assert.deepEqual(await scratch.inlay(ARGS, options), printed("2"));
});

fullTest("--schema types an answer by its format", async () => {
  using scratch = new Scratch(FILES);
  await using server = await serve(({ url }) => [200, url.pathname === "/a.env" ? "PORT=1" : '{"PORT": "1"}']);
  const options = { permissions: ["-RE", "--allow-net=127.0.0.1"] };
  assert.deepEqual(await scratch.inlay([...ARGS, `${server.url}/a.env`], options), printed("2"));
  assert.deepEqual(
    await scratch.inlay([...ARGS, `${server.url}/a.json`], options),
    failed(1, `error: "PORT" from ${server.url}/a.json must be an integer, not text (schema: type)\n`),
  );
});

Deno.test("--watch follows the files of $ref", async () => {
  using scratch = new Scratch(FILES);
  const child = scratch.spawn([...commandLine(), ...ARGS, "--watch", "-o", "out"]);
  try {
    await until("the output is written", () => scratch.list().includes("out"));
    assert.equal(scratch.read("out"), "81");
    scratch.write("port.yaml", "{type: integer, default: 8080}");
    await until("it is written again", () => scratch.read("out") === "8081");
  } finally {
    child.kill();
    await Promise.all([child.stdin.close(), child.output()]);
  }
});
