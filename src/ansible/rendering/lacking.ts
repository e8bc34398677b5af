// The built-ins that only one of Ansible and inlay has.
import { fail } from "../../base.ts";
import type { Builtin, BuiltinKind } from "../../engine/builtin.ts";

const LACKING: Partial<Record<BuiltinKind, RegExp>> = {
  filter: /\.|^(?:expanduser|expandvars|fileglob|vault|unvault)$/,
  test: /\.|^(?:(?:is_)?(?:link|same_file|mount)|link_exists|vault_encrypted)$/,
};

/**
 * A stand-in for a filter or test that inlay lacks. It fails only when called, so a template may name it in dead code.
 */
export function lacking(kind: BuiltinKind, name: string): Builtin | undefined {
  if (!LACKING[kind]?.test(name)) return undefined;
  const run = (): never => fail(`inlay has no ${kind} "${name}"`, "check its name; a plug-in can supply it");
  return { kind, name, doc: "", example: ["", ""], rest: true, keywords: true, isLacking: true, run };
}

/** Whether this is a method of Python 2's dicts. inlay has those and Ansible does not, and templates test for them. */
export function isPython2(kind: BuiltinKind, name: string): boolean {
  return kind === "method" && /^dict\.(?:iter(?:items|keys|values)|has_key)$/.test(name);
}
