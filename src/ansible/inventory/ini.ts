// Inventories in INI form.
import type { Source } from "../../base.ts";
import { typedValue } from "../../builtins/python/literal.ts";
import { dataSpan, refuse } from "../../data/formats/reading.ts";
import { Scanner } from "../../text/scanner.ts";
import { mapLeaves, Tuple, type Value } from "../../value/mod.ts";
import type { AnsibleLayer } from "../variables/ranks.ts";
import { addHosts } from "./host_names.ts";
import type { Group, Inventory, Place } from "./inventory.ts";

const SECTION = /^\[([^:\]\s]+)(?::(\w+))?\]\s*(?:#.*)?$/;
const CHILD = /^([^:\]\s]+?)\s*(?:#.*)?$/;
/** One piece of a shell word: quoted text, an escaped character, or plain text. */
const PIECE = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^ \t'"\\#]+)/sy;

/** A use of a group that no section has declared yet. */
interface EarlyUse {
  readonly offset: number;
  /** The groups that wait to have it as a child. None if only its `:vars` section came early. */
  readonly parents: [Group, Place][];
}

export function readIniInventory(inventory: Inventory, file: Source): void {
  const early = new Map<string, EarlyUse>();
  let group = inventory.group("ungrouped");
  let kind = "hosts";
  let offset = 0;
  const bad = (problem: string, hint?: string): never => refuse(file, offset, problem, hint);
  const here = (at = offset): Place => () => dataSpan(file, at);
  const layerOf = (owner: string, entries: [string, Value][], start = offset): AnsibleLayer => (
    {
      label: `${file.name} (${owner})`,
      value: new Map(entries),
      file,
      start: () => start,
      isIni: true,
      untyped: "text",
    }
  );

  /** A child is added when it is declared, and not when it is named. That decides the order of hosts. */
  function section(name: string, suffix = "hosts"): void {
    if (!["hosts", "children", "vars"].includes(suffix)) {
      bad(
        `the section "${name}" has the unknown kind "${suffix}"`,
        `write [${name}], [${name}:children] or [${name}:vars]`,
      );
    }
    if (suffix === "vars" && !inventory.groups.has(name) && !early.has(name)) early.set(name, { offset, parents: [] });
    [group, kind] = [inventory.group(name), suffix];
    if (kind === "vars") return;
    for (const [parent, place] of early.get(name)?.parents ?? []) inventory.addChild(parent, group, place);
    early.delete(name);
  }

  function host(line: string): void {
    const [written = "", ...settings] = shellWords(line) ??
      bad("a quote is never closed, or the line ends in a backslash", 'a "#" outside quotes starts a comment');
    if (written === "---" || (written.endsWith(":") && !written.endsWith("::"))) {
      bad("this is no host's name", "if the file is YAML, give its name the ending .yml");
    }
    const entries = settings.map((setting) =>
      entryOf(setting) ?? bad("expected KEY=VALUE after the host", "put a value that holds spaces in quotes")
    );
    addHosts(inventory, group, written, entries.length > 0 ? layerOf(`host ${written}`, entries) : undefined, here());
  }

  function child(line: string): void {
    const name = CHILD.exec(line)?.[1] ?? bad("expected the name of a group");
    const known = inventory.groups.get(name);
    if (known) return inventory.addChild(group, known, here());
    if (!early.has(name)) early.set(name, { offset, parents: [] });
    early.get(name)!.parents.push([group, here()]);
  }

  function variable(line: string): void {
    const entry = entryOf(line.replace(/\s*=\s*/, "=")) ?? bad("expected KEY=VALUE");
    inventory.addVariables(group.name, layerOf(`group ${group.name}`, [entry]), here());
  }

  for (const { 0: raw, index } of file.text.matchAll(/\S.*/g)) {
    const line = raw.trimEnd();
    offset = index;
    if (line[0] === "#" || line[0] === ";") continue;
    const header = SECTION.exec(line);
    if (header) section(header[1], header[2]);
    else if (/^\[.*\]$/.test(line)) bad("a section's name cannot hold spaces or be empty");
    else (kind === "hosts" ? host : kind === "vars" ? variable : child)(line);
  }
  for (const [name, use] of early) {
    refuse(file, use.offset, `no section declares the group "${name}"`, `check its name, or add a line [${name}]`);
  }
}

/** The key and value of `KEY=VALUE`. A value that is a Python literal has that type, and any other is text. */
function entryOf(setting: string): [string, Value] | undefined {
  const at = setting.indexOf("=");
  return at < 0 ? undefined : [setting.slice(0, at), withoutTuples(typedValue(setting.slice(at + 1)))];
}

/** Ansible makes a list of each tuple when it renders a variable. */
function withoutTuples(value: Value): Value {
  return mapLeaves(value, (leaf) => leaf instanceof Tuple ? Array.from(leaf, withoutTuples) : leaf);
}

/** The words of a line by the shell's rules for quotes, up to any `#` outside them. `undefined` if a quote is open. */
function shellWords(line: string): string[] | undefined {
  const words: string[] = [];
  const scanner = new Scanner(line);
  while (!scanner.pass(/[ \t]*(?:#|$)/y)) {
    if (scanner.pass(/[ \t]+/y) || words.length === 0) words.push("");
    const [piece, single, double, escaped, plain] = scanner.exec(PIECE) ?? [];
    if (piece === undefined) return undefined;
    words[words.length - 1] += single ?? double?.replace(/\\(["\\])/g, "$1") ?? escaped ?? plain;
  }
  return words;
}
