// The names that Ansible gives every template.
import { any, type Builtin, func } from "../builtins/params.ts";
import type { LoadedLayer } from "../job/data/tree.ts";
import { str, type Value } from "../value/mod.ts";
import type { Role } from "./role.ts";
import { OMIT } from "./text.ts";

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
