// What `default` and `is defined` do with a name that inlay lacks, but that a real run of Ansible might have.
import { fail, InlayError, type Span, type Warning } from "../../base.ts";
import type { Caller } from "../../engine/builtin.ts";
import { ValueTemplate } from "../../setup/value_templates.ts";
import type { Absence } from "../../value/mod.ts";
import type { MissingRole } from "../project/dependencies.ts";
import { FACTS_HINT, isMissingFact } from "./facts.ts";

/** Ansible always defines these, from an inventory, a play or a task. */
const FROM_INVENTORY = `inventory_hostname inventory_hostname_short groups group_names hostvars play_hosts playbook_dir
  ansible_play_hosts ansible_play_hosts_all ansible_play_batch inventory_dir inventory_file ansible_inventory_sources`
  .split(/\s+/);
const FROM_RUN = `role_names ansible_play_name ansible_play_role_names ansible_role_names ansible_playbook_python
  ansible_config_file ansible_search_path ansible_forks ansible_connection ansible_dependent_role_names role_uuid
  template_host template_uid template_run_date template_mtime template_destpath ansible_collection_name
  ansible_timeout ansible_shell_executable`.split(/\s+/);

/** Where no variable has one of these names, Ansible finds a function or an object under it. */
const GLOBALS = ["namespace", "now", "lookup", "query", "q", "undef"];
const ALWAYS_DEFINED = new Set([...FROM_INVENTORY, ...FROM_RUN, ...GLOBALS]);

/** The attributes by which templates ask Python for a value's type. */
const PYTHON_ATTRIBUTE = /^__(?:class|iter|len|getitem|contains)__$/;

/**
 * Whether a play may give `name` though no data file does: a fact, a name of Ansible's own, or the item of a task's
 * loop.
 */
export function mayComeFromAnsible(name: string): boolean {
  return FROM_INVENTORY.includes(name) || FROM_RUN.includes(name) || name.startsWith("ansible_") || name === "item";
}

export function notGiven(name: string): InlayError {
  const fromInventory = FROM_INVENTORY.includes(name) || name === "ansible_host";
  return new InlayError("undefined", `"${name}" is not given, and Ansible always defines it`, {
    hint: `${fromInventory ? "pass --inventory, or " : ""}give it in a data file, or with -D ${name}=VALUE`,
  });
}

export function missingRoleHint({ name, file }: MissingRole): string {
  return `"${file.name}" depends on the role "${name}", which was not found; name its folder with --role`;
}

/** Where a report about `span` points. Within a variable's value, that is the variable's place in its file. */
function placeInFile(span: Span): Span {
  return span.source instanceof ValueTemplate ? span.source.span : span;
}

/**
 * Checks a name that falls to a default or to `is defined`. It fails if Ansible never takes the branch for an undefined value
 * there, and gives a warning if Ansible may not.
 */
export function doubtAboutAbsence(absence: Absence, caller: Caller, missingRole?: MissingRole): Warning | undefined {
  const { key, owner, span = caller.at } = absence;
  if (typeof key !== "string") return undefined;
  if (owner === undefined && ALWAYS_DEFINED.has(key)) throw notGiven(key);
  if (owner !== undefined && PYTHON_ATTRIBUTE.test(key)) {
    fail(`inlay has no Python attribute "${key}"`, 'use a test such as "is mapping", or the filter "type_debug"');
  }
  if (isMissingFact(absence, caller.tree)) {
    const message = `"${key}" counts as undefined only because no facts were given`;
    return { name: "missing-facts", message, span: placeInFile(span), hint: FACTS_HINT };
  }
  if (owner !== undefined || !missingRole || key.startsWith("ansible_")) return undefined;
  const message = `"${key}" counts as undefined, but a role that is missing may define it`;
  return { name: "missing-role", message, span: placeInFile(span), hint: missingRoleHint(missingRole) };
}
