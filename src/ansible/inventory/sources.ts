// What --inventory names: a file, a folder of files, or a list of hosts.
import { InlayError, type Source } from "../../base.ts";
import { dataSpan } from "../../data/formats/reading.ts";
import { splitPort } from "./host_names.ts";
import { readIniInventory } from "./ini.ts";
import { Inventory } from "./inventory.ts";
import type { VariableReader } from "./reader.ts";
import { readYamlInventory, SAVE_THE_LIST } from "./yaml.ts";

/** What Ansible leaves out of a folder, whatever its ending. */
const IGNORED = /^\.|^(?:group_vars|host_vars|vars_plugins)$/;
/** How a YAML or JSON inventory begins, after its comments. No INI inventory does so. */
const YAML_START = /^(?:---|%YAML|\{|[^\s=[]+\s*:(?:\s|$))/;

/** Reads all of `sources` into one inventory. `folders` are those that may hold `group_vars` and `host_vars`. */
export function readInventory(
  sources: readonly string[],
  reader: VariableReader,
): { inventory: Inventory; folders: string[] } {
  const { inputs } = reader;
  const { host } = inputs;
  const { paths } = host;
  const inventory = new Inventory();
  const folders: string[] = [];
  /** A file that was left out, though it looks like an inventory. */
  let leftOut: string | undefined;

  /** `above` holds the folders that lead here, so that a link back to one of them is not followed for ever. */
  function read(path: string, above: readonly string[] = []): void {
    if (inputs.look(path)?.kind !== "folder") return readFile(reader.text(path));
    const real = host.realPath(path);
    if (above.includes(real)) return;
    for (const { name } of host.readDir(path)) {
      const isIgnored = IGNORED.test(name) || reader.config.ignoredEndings.some((ending) => name.endsWith(ending));
      if (!isIgnored) read(paths.join(path, name), [...above, real]);
      else if (/\.(?:ini|cfg|txt)$/.test(name)) leftOut ??= paths.join(path, name);
    }
  }

  function readFile(file: Source): void {
    const { name, text } = file;
    const refuse = (what: string): never => {
      throw new InlayError("data", `this is ${what}`, { span: dataSpan(file, 0), hint: SAVE_THE_LIST });
    };
    if (text.startsWith("#!") || text.includes("\0")) refuse("an inventory script, and inlay runs none");
    if (name.endsWith(".toml")) refuse("an inventory in TOML, which inlay does not read");
    const absolute = paths.resolve(host.cwd(), name);
    const value = { inventory_file: absolute, inventory_dir: paths.dirname(absolute) };
    inventory.origin = { label: "--inventory", value, isImplied: true };
    const firstLine = /^[ \t]*([^\s#].*)/m.exec(text)?.[1] ?? "";
    const isYaml = /\.(?:ya?ml|json)$/.test(name) ? !/^\[[^\s,"]+\]\s*$/.test(firstLine) : YAML_START.test(firstLine);
    if (isYaml) readYamlInventory(inventory, reader.parse(file), { ...reader.job, warn: reader.warn });
    else readIniInventory(inventory, file);
  }

  function readList(list: string): void {
    inventory.origin = undefined;
    for (const [name, port] of list.split(",").map((entry) => splitPort(entry.trim()))) {
      const layer = port ? { label: "--inventory", value: { ansible_port: port } } : undefined;
      if (name !== "") inventory.addHost(inventory.group("ungrouped"), name, layer);
    }
  }

  for (const source of sources) {
    if (source.includes(",") && !host.stat(source)) readList(source);
    else {
      read(source);
      folders.push(inputs.look(source)?.kind === "folder" ? source : paths.dirname(source));
    }
  }
  inventory.finish();
  if (inventory.hosts.size > 0) return { inventory, folders };
  throw new InlayError("data", `the inventory "${sources.join('", "')}" has no hosts`, {
    hint: leftOut && `in a folder, Ansible passes over files with this ending: write --inventory ${leftOut}`,
  });
}
