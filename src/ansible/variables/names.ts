// The names that Ansible gives every template.
import { fail } from "../../base.ts";
import { any, type Builtin, type Caller, func } from "../../builtins/params.ts";
import type { LoadedLayer } from "../../setup/tree.ts";
import { dictGet, isDict, str, Undefined, type Value } from "../../value/mod.ts";
import type { Role } from "../project/role.ts";
import { OMIT } from "../rendering/text.ts";
import { notGiven } from "./absences.ts";

/** The values that these names have in a run of Ansible without options. They rank below all data. */
export const PRESUMED_NAMES: LoadedLayer = {
  label: "--ansible",
  isImplied: true,
  value: {
    ansible_check_mode: false,
    ansible_diff_mode: false,
    ansible_run_tags: ["all"],
    ansible_skip_tags: [],
    ansible_verbosity: 0,
    ansible_version: { string: "2.14.18", full: "2.14.18", major: 2, minor: 14, revision: 18 },
  },
};

/** A task has these settings of its connection under two names. Each key here gives the value of the other name. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map(
  ["host", "port", "user", "timeout"].flatMap((each) => [
    [`ansible_${each}`, `ansible_ssh_${each}`],
    [`ansible_ssh_${each}`, `ansible_${each}`],
  ]),
);

/** Under `hostvars` there is no task, so a host has only those settings of its connection that it is given. */
export const WITHOUT_CONNECTION: LoadedLayer = {
  label: "--inventory",
  value: {},
  isImplied: true,
  unlisted: (key) => SYNONYMS.has(key) ? new Undefined("error", { key }) : undefined,
};

/**
 * The names that rank above the data files, as in Ansible. `environment` is the task's keyword, and hides a variable.
 */
export function givenNames(role?: Role, managed: Value = "Ansible managed"): LoadedLayer {
  const value = new Map<Value, Value>([["ansible_managed", managed], ["omit", OMIT], ["environment", []]]);
  if (role) value.set("ansible_role_name", role.name).set("role_name", role.name).set("role_path", role.absolute);
  return { label: "--ansible", value, isImplied: true, hasDeferred: true };
}

/**
 * `undef`, `ansible_host`, and the names of the template's path. Their values depend on the render, so they are
 * built-ins.
 */
export function nameFunctions(role: () => Role | undefined, onlyFile: () => string | undefined): Builtin[] {
  /**
   * The running template. A variable's value is shared by all templates, so it may ask only if the run has just one.
   */
  function templateOf({ main }: Caller): { name: string; path?: string } {
    if (!main.isDataValue) return main;
    const path = onlyFile() ?? fail("a variable can use the template's path only in a run with one template file");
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
      aliases: ["ansible_ssh_host"],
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
