import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { readIniInventory } from "../../src/ansible/inventory/ini.ts";
import { groupsOf, Inventory, membersOf } from "../../src/ansible/inventory/inventory.ts";
import { readYamlInventory } from "../../src/ansible/inventory/yaml.ts";
import { InlayError } from "../../src/base.ts";
import { RUNS, soup } from "../data/support.ts";

/** Checks that `read` gives an error with a place, or an inventory whose hosts and groups agree. */
function check(read: (inventory: Inventory) => void): void {
  const inventory = new Inventory();
  try {
    read(inventory);
    inventory.finish();
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    return assert(error.span, error.message);
  }
  assert.deepEqual(new Set(membersOf(inventory.all)), new Set(inventory.hosts.values()));
  for (const host of inventory.hosts.values()) {
    const groups = groupsOf(host);
    assert(groups.length > 0 && groups.every((group) => membersOf(group).includes(host)));
  }
}

Deno.test("any INI text gives a consistent inventory or an error with a place", () => {
  const sections = ["a", "b", "all", "ungrouped"].flatMap((name) => [`\n[${name}]\n`, `\n[${name}:children]\n`]);
  const pieces = [..."\n\n ab1=:#;[]\"'\\", ...sections, "\n[a:vars]\n", "all", "[1:2]", " ansible_group_priority="];
  fc.assert(fc.property(soup(pieces), (text) => check((all) => readIniInventory(all, { name: "hosts", text }))), RUNS);
});

Deno.test("any mapping gives a consistent inventory or an error with a place", () => {
  const word = fc.constantFrom("all", "a", "b", "hosts", "children", "vars", "_meta", "hostvars", "h[1:2]", "(", "");
  const { mapping } = fc.letrec((tie) => ({
    mapping: fc.dictionary(word, tie("value"), { maxKeys: 3 }),
    value: fc.oneof({ maxDepth: 4 }, fc.constantFrom(null, 1), word, fc.array(word), tie("mapping"), tie("mapping")),
  }));
  fc.assert(
    fc.property(mapping, (value) => {
      const file = { name: "hosts", text: JSON.stringify(value, null, 1) };
      check((all) => readYamlInventory(all, { label: "hosts", value: JSON.parse(file.text), file }, {}));
    }),
    RUNS,
  );
});
