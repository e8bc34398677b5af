import assert from "node:assert/strict";
import { InlayError, render } from "../../mod.ts";
import { fails, prints } from "../support/expressions.ts";
import { testRows } from "../support/rows.ts";

Deno.test("env reads the environment, whatever the data says", () => {
  const options = { env: { HOST: "pg1", EMPTY: "" } };
  const template = `{{ env("HOST") }} {{ "HOST" | env }} [{{ env("EMPTY", "x") }}] [{{ env("GONE", "") }}] {{ env }}`;
  assert.equal(render(template, { HOST: "data", env: "prod" }, options), "pg1 pg1 [] [] prod");
  assert.throws(() => render(`{{ env("HOTS") }}`, {}, { ...options, undefined: "empty" }), {
    message: 'the environment variable "HOTS" is not set',
    hint: 'did you mean "HOST"?',
  });
});

Deno.test("environment lists variables in order, without the prefix and without macros", () => {
  const template = `{% set A_c = 3 %}{% macro A_m() %}{% endmacro %}{{ environment("A_") }}`;
  assert.equal(render(template, { A_b: "2", A_B: "1", other: 0 }), "[('B', '1'), ('b', '2'), ('c', 3)]");
});

Deno.test("read_file does not render", () => {
  assert.equal(render(`{{ read_file("raw") }}`, {}, { templates: { raw: "{{ x }}\n" } }), "{{ x }}\n");
});

testRows("a parse failure points at the template, and says where in the text without showing it", [
  ["from_json", "[\n@secret]"],
  ["from_yaml", "a: 1\n@secret"],
  ["from_toml", "a=1\n@secret"],
], ([name, text]) => {
  assert.throws(() => render(`\n\n{{ text | ${name} }}`, { text }), (error) => {
    assert(error instanceof InlayError);
    assert.equal(error.line, 3);
    assert.equal(error.message.split(":")[0], `"${name}" cannot read its text at line 2, column 1`);
    return !error.message.includes("secret");
  });
});

prints("docker_link and TOML", [
  [`"tcp://[::1]:80" | docker_link("{{{proto}}} {addr} {port}")`, "{tcp} [::1] 80"],
  [`nope | docker_link | default("none")`, "none"],
  [`"" | from_toml`, "{}"],
  [`{"a": 1.0, "t": {"b": [2]} } | to_toml | from_toml`, "{'a': 1.0, 't': {'b': [2]}}"],
]);

fails("raise and docker_link", [
  [`raise("no " ~ "port")`, "no port"],
  [`"db:80" | docker_link`, "a Docker link must have the form PROTO://ADDR:PORT"],
  [`"tcp://db:80" | docker_link("{host}")`, "the format of a Docker link has only {proto}, {addr} and {port}"],
]);
