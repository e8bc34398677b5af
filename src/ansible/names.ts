// The names that Ansible gives every template.
import { fail, InlayError, type Warning } from "../base.ts";
import { any, type Builtin, type Caller, func } from "../builtins/params.ts";
import type { LoadedLayer } from "../setup/tree.ts";
import { Deferred, dictGet, dictHas, isDict, str, Undefined, type Value } from "../value/mod.ts";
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
  inventory_dir inventory_file ansible_inventory_sources ansible_config_file ansible_search_path ansible_forks
  ansible_connection ansible_facts ansible_dependent_role_names role_uuid
  template_host template_uid template_run_date template_mtime template_destpath`.split(/\s+/),
);

/** Whether a play may give `name` though no data file does: a fact, a name of Ansible's own, or the item of a task's loop. */
export function mayComeFromAnsible(name: string): boolean {
  return UNKNOWABLE.has(name) || name.startsWith("ansible_") || name === "item";
}

/** Where no variable has one of these names, Ansible finds a function or an object under it. */
const GLOBALS = ["namespace", "now", "lookup", "query", "q", "undef"];

/** The attributes by which templates ask Python for a value's type. */
const PYTHON_ATTRIBUTE = /^__(?:class|iter|len|getitem|contains)__$/;

const notGiven = (name: string): InlayError =>
  new InlayError("undefined", `"${name}" is not given, and Ansible always defines it`, {
    hint: `give it in a data file, or with -D ${name}=VALUE`,
  });

/** Fails for the lack of such a name, where `default` or `is defined` would take a branch that Ansible never takes. */
export function refuseUnknowable(value: Value): void {
  if (!(value instanceof Undefined && value.strict)) return;
  const { key, owner } = value.absence;
  if (typeof key !== "string") return;
  if (owner === undefined && (UNKNOWABLE.has(key) || GLOBALS.includes(key))) throw notGiven(key);
  if (owner !== undefined && PYTHON_ATTRIBUTE.test(key)) {
    fail(`inlay has no Python attribute "${key}"`, 'use a test such as "is mapping", or the filter "type_debug"');
  }
}

/** They rank above the data files, as in Ansible. */
export function givenNames(role?: Role, environment: Value = []): LoadedLayer {
  const value = new Map<Value, Value>([["ansible_managed", "Ansible managed"], ["omit", OMIT]]);
  value.set("environment", environment);
  if (role) value.set("ansible_role_name", role.name).set("role_name", role.name).set("role_path", role.absolute);
  return { label: "--ansible", value, isImplied: true, hasDeferred: environment instanceof Deferred };
}

/** The task's keyword `environment`. It hides a variable of that name, and if `layers` have one, using it warns. */
export function taskEnvironment(layers: readonly LoadedLayer[], warn: (warning: Warning) => void): Value {
  const hidden = layers.findLast(({ value }) => dictHas(value, "environment"));
  if (!hidden) return [];
  return new Deferred(() => {
    warn({
      name: "reserved-name",
      message: `"environment" is an empty list, as in Ansible, and not the value in "${hidden.label}"`,
      hint: "Ansible reserves the name; give the variable another",
    });
    return [];
  });
}

/** `undef`, the host's address, and the names that differ for each template of a folder. */
export function nameFunctions(role: () => Role | undefined, onlyFile?: () => string | undefined): Builtin[] {
  /** A variable is rendered once for all templates, so it can name the template only if the run has just one. */
  function templateOf({ main }: Caller): { name: string; path?: string } {
    if (!main.isDataValue) return main;
    const path = onlyFile?.() ?? fail("a variable can use the template's path only in a run with one template file");
    return { name: path, path };
  }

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
      name: "ansible_host",
      doc: "The host's address in `hostvars`, or else its name.",
      example: [`{{ ansible_host }}`, "web1"],
      isValue: true,
      reaches: () => ({ data: ([name]) => name === "inventory_hostname" || name === "hostvars" }),
      run(): Value {
        const name = this.tree.get("inventory_hostname");
        if (name === undefined) throw notGiven("ansible_host");
        const hosts = this.tree.get("hostvars");
        const own = isDict(hosts) ? dictGet(hosts, name) : undefined;
        return (isDict(own) ? dictGet(own, "ansible_host") : undefined) ?? name;
      },
    }),
    func({
      name: "template_path",
      doc: "The template's path, from the role's `templates/` if it lies there.",
      example: [`{{ template_path }}`, "<template>"],
      isValue: true,
      run(): Value {
        const { name, path } = templateOf(this);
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
        const { path } = templateOf(this);
        return path === undefined ? this.undefined("the template is no file") : this.files.resolve(path);
      },
    }),
  ];
}
