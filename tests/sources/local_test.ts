import assert from "node:assert/strict";
import { looksSecret } from "../../src/job/data/questions.ts";
import { sourceOf, tagOf } from "../../src/sources/registry.ts";
import { read } from "./support.ts";

Deno.test("local tags give their values", async () => {
  const env = { SET: "a: 1\nb: [x]", JSON: '{"f": 1.0,\n\t"n": null}', EMPTY: "" };
  for (
    const [tag, expected] of [
      ['json: {"k": 1.0, "9": 12345678901234567890} ', "{'k': 1.0, '9': 12345678901234567890}"],
      ["json:null", "None"],
      ["yaml:[1, a]", "[1, 'a']"],
      ["yaml:null", "None"],
      ["yaml:a: |\n  x\n", "{'a': 'x\\n'}"],
      ["base64:w6k=", "'é'"],
      ["base64:Pz8-\nPz8_w6k", "'??>???é'"],
      ["base64:a!", "error: it is not valid Base64"],
      ["base64:/w==", "error: its Base64 does not spell UTF-8 text"],
      ['list: a ,\t"b",,c', `['a ', '"b"', '', 'c']`],
      ["list:", "['']"],
      ["escape:file:x", "'file:x'"],
      ["env:SET", "{'a': 1, 'b': ['x']}"],
      ["env:JSON", "{'f': 1.0, 'n': None}"],
      ["env:EMPTY", "{}"],
      ["env:UNSET", 'error: the environment variable "UNSET" is not set'],
      ["file:", "error: nothing follows the colon"],
      ["consul: ", "error: nothing follows the colon"],
    ]
  ) assert.equal(await read(tag, env), expected, tag);
});

Deno.test("only the known lower-case prefixes are tags", () => {
  for (const text of ["FILE:x", " file:x", "file", "constructor:x", "http://a/b.json", "C:\\a"]) {
    assert.equal(tagOf(text), undefined, text);
  }
});

Deno.test("a label holds neither an inline value nor a URL's password or query", () => {
  assert.deepEqual(
    ["base64:aGk=", "vault:kv/db", "https://me:p@ss/w@host/a.json?token=t#f"].map((text) => sourceOf(text)!.label),
    ["base64:...", "vault:kv/db", "https://host/a.json"],
  );
});

Deno.test("names that look like secrets", () => {
  const secret = "password DB_PASS dbPass PGPASSWORD api_key apiKey APIKEY client_secret GH_TOKEN pin pwd key2";
  assert.deepEqual(secret.split(" ").filter((name) => !looksSecret(name)), []);
  assert.deepEqual("name bypass keyboard author ping monkey passenger".split(" ").filter(looksSecret), []);
});
