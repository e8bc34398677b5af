// jinja2-cli's -e and -F, which name Python modules.
import { extensionsOf } from "../../engine/js_values.ts";
import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { STANDARD } from "../../setup/settings.ts";
import { FILTER_EXAMPLE, functionsOf, loadModule, notPython, type Table } from "../shared/jinja/modules.ts";
import { extend, type Setup } from "../shared/jinja/setup.ts";

/** The modules that hold Ansible's filters, and the package that makes an extension of them. */
const ANSIBLE = [
  /^ansible\.plugins\.filter\./,
  /^ansible_collections\.ansible\.(?:utils|netcommon)\.plugins\.filter\./,
  /^jinja2_ansible_filters[.:]/,
];
const ENDINGS = [".ts", ".js", ".mjs", ".cjs"];

export async function applyModules(extensions: string[], filters: string[], setup: Setup, host: Host): Promise<void> {
  const isAnsible = (name: string): boolean => ANSIBLE.some((pattern) => pattern.test(name));
  if ([...extensions, ...filters].some(isAnsible)) {
    setup.added.push(...Array.from(STANDARD.names("filter"), (name) => `filter:${name}`));
  }
  for (const name of extensions.filter((each) => !isAnsible(each))) {
    if (/^(?:jinja2\.ext[.:])?\w*$/.test(name)) extend(setup, name);
    else throw notPython(name, FILTER_EXAMPLE, "a .ts or .js module for -F");
  }
  for (const name of filters.filter((each) => !isAnsible(each))) {
    setup.builtins.push(...extensionsOf({ filters: await filtersOf(name, host) }).builtins);
  }
}

/** `name` is a module's path, or is `folder.module` or `folder.module.member` as in Python. */
async function filtersOf(name: string, host: Host): Promise<Table> {
  const fileOf = (module: string): string | undefined =>
    ENDINGS.map((ending) => module.replaceAll(".", "/") + ending).find((path) => host.stat(path)?.kind === "file");
  const whole = ENDINGS.some((ending) => name.endsWith(ending)) ? name : fileOf(name);
  const [, module, member] = whole ? [] : /^(.+)[.:](\w+)$/.exec(name) ?? [];
  const path = whole ?? (module && member !== "py" ? fileOf(module) : undefined);
  if (!path) throw notPython(name, FILTER_EXAMPLE, "a .ts or .js module of the same name");
  const exported = await loadModule(path, host, FILTER_EXAMPLE);
  const chosen = exported[member ?? "filters"];
  if (typeof chosen === "object" && chosen !== null) return functionsOf(chosen as Table);
  if (member === undefined) return functionsOf(exported);
  if (typeof chosen === "function") return { [member]: chosen };
  throw new InlayError("io", `"${path}" exports no function or object called "${member}"`);
}
