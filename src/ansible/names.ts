// The names that Ansible gives every template.
import { InlayError } from "../base.ts";
import { any, type Builtin, func } from "../builtins/params.ts";
import type { LoadedLayer } from "../job/data/tree.ts";
import { str, Undefined, type Value } from "../value/mod.ts";
import type { Role } from "./role.ts";
import { OMIT } from "./text.ts";

/** What is true of an ordinary run of the version that inlay follows. They rank below all data. */
export const PRESUMED_NAMES: LoadedLayer = {
  label: "--ansible",
  isImplied: true,
  value: {
    ansible_check_mode: false,
    ansible_diff_mode: false,
    ansible_verbosity: 0,
    ansible_version: { string: "2.14.18", full: "2.14.18", major: 2, minor: 14, revision: 18 },
  },
};

/** Ansible always defines these, from an inventory, a play or a task that inlay does not see. */
const UNKNOWABLE = new Set(
  `inventory_hostname inventory_hostname_short groups group_names hostvars play_hosts playbook_dir role_names
  ansible_play_hosts ansible_play_hosts_all ansible_play_batch ansible_play_name ansible_play_role_names
  ansible_role_names ansible_run_tags ansible_skip_tags ansible_playbook_python
  template_host template_uid template_run_date template_mtime template_destpath`.split(/\s+/),
);

/** Fails for the lack of such a name, where `default` or `is defined` would take a branch that Ansible never takes. */
export function refuseUnknowable(value: Value): void {
  if (!(value instanceof Undefined && value.strict) || value.absence.owner !== undefined) return;
  const name = value.absence.key;
  if (typeof name !== "string" || !UNKNOWABLE.has(name)) return;
  throw new InlayError("undefined", `"${name}" is not given, and Ansible always defines it`, {
    hint: `give it in a data file, or with -D ${name}=VALUE`,
  });
}

/** They rank above the data files, as in Ansible. */
export function givenNames(role?: Role): LoadedLayer {
  const value = new Map<Value, Value>([["ansible_managed", "Ansible managed"], ["omit", OMIT]]);
  if (role) value.set("ansible_role_name", role.name).set("role_name", role.name).set("role_path", role.absolute);
  return { label: "--ansible", value, isImplied: true };
}

/** `undef`, and the names that differ for each template of a folder. */
export function nameFunctions(role: () => Role | undefined): Builtin[] {
  return [
    func({
      name: "undef",
      doc: "An undefined value, whose use reports `hint`.",
      example: [`{{ undef() is defined }}`, "False"],
      params: [any("hint", "a variable that must be set is not")],
      callOnly: true,
      run(hint): Value {
        return this.undefined(str(hint));
      },
    }),
    func({
      name: "template_path",
      doc: "The template's path, from the role's `templates/` if it lies there.",
      example: [`{{ template_path }}`, "<template>"],
      isValue: true,
      run(): Value {
        const { name, path, secret } = this.main;
        if (secret) return this.undefined('"template_path" is known only in the template itself');
        const home = path !== undefined && role() && this.files.resolve("templates", role()!.absolute);
        return home ? this.files.resolve(path).slice(home.length + 1) : name;
      },
    }),
    func({
      name: "template_fullpath",
      doc: "The template's absolute path.",
      example: [`{{ template_fullpath is defined }}`, "False"],
      isValue: true,
      run(): Value {
        const { path } = this.main;
        return path === undefined ? this.undefined("the template is no file") : this.files.resolve(path);
      },
    }),
  ];
}
