import assert from "node:assert/strict";
import { compile, InlayError, merge, parseData, parseDefines, render, renderFile } from "../../mod.ts";
import { Scratch } from "../support/command.ts";

const INTEGERS = { additionalProperties: { type: "integer" } };

function violations(data: object, options: object): string[] {
  try {
    render("", data, options);
    return [];
  } catch (error) {
    assert(error instanceof InlayError && error.kind === "data", error);
    return [error, ...error.others].map(({ message }) => message);
  }
}

Deno.test("text is typed by where it came from, through merge and within the caller's objects", () => {
  const [ini, json] = [parseData("a = 1\nb = 2", "ini"), parseData('{"b": "2"}', "json", { name: "b.json" })];
  const defines = parseDefines(["c=3"]);
  assert.equal(render("{{ a + b + c }}", merge(json, ini, defines), { schema: INTEGERS }), "6");
  assert.deepEqual(violations(merge(ini, json, { d: "4" }), { schema: INTEGERS }), [
    '"b" from b.json must be an integer, not text (schema: type)',
    '"d" must be an integer, not text (schema: type)',
  ]);
  const data = { rows: parseData("n,m\n1,2", "csv") };
  assert.equal(
    render("{{ rows }}", data, { schema: { properties: { rows: { items: INTEGERS } } } }),
    "[{'n': 1, 'm': 2}]",
  );
  assert.deepEqual(data, { rows: [{ n: "1", m: "2" }] });
});

Deno.test("the schema sees listed variables, a function's names and expanded values", () => {
  const schema = { properties: { N: { type: "integer" }, m: { default: 2 } }, additionalProperties: false };
  const env = { N: "1", OTHER: "x" };
  assert.equal(render("{{ N + m }}{{ OTHER }}", {}, { schema, env }), "3x");
  assert.equal(render("{{ N + m }}", (name) => name === "m" ? 5 : undefined, { schema, env }), "6");
  assert.equal(render("{{ m }}", { m: "{{ N + 1 }}" }, { schema, env, expand: true }), "2");
  assert.deepEqual(violations({ N: "{{ 'a' }}" }, { schema, expand: true }), [
    '"N" must be an integer, not text (schema: type)',
  ]);
});

Deno.test("a compiled template checks the data of each render", () => {
  const template = compile("{{ list }}", { schema: { properties: { list: { maxItems: 1 } } } });
  const data = { list: [1] };
  assert.equal(template.render(data), "[1]");
  data.list.push(2);
  assert.throws(() => template.render(data), { message: '"list" must have at most 1 item (schema: maxItems)' });
});

Deno.test("$ref finds files as an include does", async () => {
  const [schema, part] = [{ $ref: "part.yaml" }, "properties: {a: {default: 1.0}}"];
  assert.equal(render("{{ a }}", {}, { schema, templates: { "part.yaml": part } }), "1.0");
  using scratch = new Scratch({ "t.j2": "{{ a }}", "part.yaml": part });
  assert.equal(await renderFile(scratch.at("t.j2"), {}, { schema }), "1.0");
  assert.throws(() => compile("", { schema }), {
    message: 'invalid schema "<schema>": there is no file for the $ref "part.yaml"',
  });
  assert.throws(() => compile("", { schema: "part.yaml" }), { kind: "usage" });
});

Deno.test("a long table gives a short report", () => {
  const found = violations({ rows: Array(200_000).fill("x") }, { schema: { properties: { rows: { items: false } } } });
  assert.deepEqual([found.length, found.at(-1)], [101, "the data has more than 100 violations of the schema"]);
});

Deno.test("choices within choices are each made once", () => {
  const node = (kind: string) => ({ properties: { kind: { const: kind }, n: { type: "integer" } } });
  const schema = { oneOf: [node("a"), node("b")], properties: { next: { $ref: "#" } } };
  const paths = Array.from({ length: 40 }, (_, depth) => "next.".repeat(depth));
  const data = parseDefines(paths.flatMap((path) => [`${path}kind=b`, `${path}n=1`]));
  assert.equal(render(`{{ ${paths.at(-1)}n + 1 }}`, data, { schema }), "2");
});
