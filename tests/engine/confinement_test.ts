// A library caller's objects: what a template can see of them, and that it leaves them as they were.
import assert from "node:assert/strict";
import { compile } from "../../mod.ts";
import { stepRows, testRows } from "../support/rows.ts";
import { outcome } from "./support.ts";

class Account {
  user = "u";
  #sets = 0;
  get secret() {
    return "hunter2";
  }
  set secret(_) {
    this.#sets++;
  }
  static setsOf = (account) => account.#sets;
}

Deno.test("nothing that an object inherits can be read", async (test) => {
  assert.match(outcome("{{ o.keys() }}", { o: Symbol() }), /^error: "o.keys" is undefined/);
  const names = ["constructor", "__proto__", "prototype", "toString", "__defineGetter__", "call", "size", "secret"];
  await stepRows(test, [
    new Account(),
    new Map(),
    Object.create(null),
    {},
    [],
    () => 1,
    new Date(0),
    /a/,
    "s",
    1,
    2n ** 70n,
  ], (o) => {
    for (const name of names) {
      const reads = [`o.${name}`, `o['${name}']`, `o | attr('${name}')`, `[o] | map(attribute='${name}') | first`];
      const template = reads.map((read) => `{{ (${read}) is defined }}`).join("");
      assert.equal(outcome(template, { o }), "False".repeat(4), `${name} of ${typeof o}`);
    }
  });
});

testRows("what is frozen cannot be changed", [
  Object.freeze({}),
  new Uint8Array(1),
  Object.defineProperty({}, "a", { value: 1 }),
], (o) => {
  assert.equal(outcome("{% do o.update(a=2) %}", { o }).split("\n")[0], "error: cannot change data that is frozen");
});

Deno.test("a change runs no setter, and is undone to the last detail", () => {
  const make = () => ({
    account: new Account(),
    ports: { 80: "web", b: undefined, a: 1 },
    parsed: JSON.parse('{"__proto__": 1}'),
    bare: Object.create(null),
    table: new Map([[2, "b"], [1, "a"]]),
  });
  const data = make();
  for (const name of Object.keys(data)) {
    const template =
      `{% do ${name}.update({'secret': 1}) %}{% do ${name}.update({7: 2}) %}{{ ${name}.secret + ${name}[7] }}`;
    assert.equal(outcome(template, data), "3");
  }
  assert.deepEqual(data, make());
  assert.equal(Account.setsOf(data.account), 0);

  let reads = 0;
  const live = Object.defineProperty({}, "n", { get: () => ++reads, enumerable: true, configurable: true });
  assert.equal(outcome("{% do o.clear() %}{{ o }}", { o: live }), "{}");
  assert.equal(live.n, reads);
  assert.notEqual(live.n, live.n);
});

Deno.test("changes are undone after more of them than the journal holds", () => {
  const make = () => ({ tree: { early: [[1]], late: new Map([["k", [2]]]) }, set: new Set() });
  const data = { all: make() };
  const template = compile(
    "{% set moved = all.tree.early.pop() %}{% do ([0] * 200000).append(1) %}{% do moved.append(3) %}" +
      "{% do all.tree.late.pop('k').append(4) %}{% do shared.append(5) %}{{ moved }}{{ all.tree }}{{ shared }}",
    { globals: { shared: [] } },
  );
  for (const _ of [1, 2]) assert.equal(template.render(data), "[1, 3]{'early': [], 'late': {}}[5]");
  assert.deepEqual(data, { all: make() });
});

Deno.test("changes are undone after the data was asked for more often than a render keeps count of", () => {
  const data = { early: [1], read: [2], late: [3] };
  const source = "{% set first = early %}{% for _ in range(1500) %}{% include 'part' %}{% endfor %}" +
    "{% do ([0] * 200000).append(1) %}{% do first.append(4) %}{% do late.append(5) %}{{ early }}{{ late }}";
  const template = compile(source, { templates: { part: "{% if read %}{% endif %}" } });
  assert.equal(template.render(data), "[1, 4][3, 5]");
  assert.deepEqual(data, { early: [1], read: [2], late: [3] });
});
