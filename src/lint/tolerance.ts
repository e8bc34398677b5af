// The filters and tests that take an undefined value without failing.
import type { NodeOf } from "../engine/ast.ts";

const FILTERS = new Set(["default", "d", "items", "type_debug"]);
const TESTS = new Set(
  `defined undefined none boolean true false integer float number string mapping sequence iterable callable escaped
  sameas nan isnan`.split(/\s+/),
);

/** The name of a filter or test without its Ansible collection: `default` for `ansible.builtin.default`. */
export function shortName(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

export function takesUndefined({ kind, name }: NodeOf<"builtin">): boolean {
  return (kind === "filter" ? FILTERS : TESTS).has(shortName(name));
}
