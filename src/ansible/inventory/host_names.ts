// A host as an inventory writes it: perhaps with ranges, as in `web[01:20]`, and a port.
import { InlayError } from "../../base.ts";
import type { LoadedLayer } from "../../setup/tree.ts";
import type { Group, Inventory, Place } from "./inventory.ts";

const MOST_HOSTS = 100_000;
const TOO_MANY = `the ranges give more than ${MOST_HOSTS} hosts`;
const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const RANGE = /\[(?:[a-z]:[a-z]|[\da-f]+:[\da-f]+)(?::\d+)?\]/gi;
const LABEL = /^[\p{L}\p{N}_](?:[\p{L}\p{N}_-]*[\p{L}\p{N}])?$/u;

/** Whether `text` is a host name or an IP address, in which ranges may stand. */
export function isAddress(text: string): boolean {
  const plain = text.replace(RANGE, "0");
  if (!plain.includes(":")) return plain.split(".").every((label) => LABEL.test(label));
  const groups = plain.replace(/\d+(?:\.\d+){3}$/, "0:0").split(":");
  return groups.every((group) => /^[\da-f]{0,4}$/i.test(group)) && (plain.includes("::") || groups.length === 8);
}

/** Takes the port off `host:22` or `[::1]:22`. As in Ansible, what is no address keeps its end. */
export function splitPort(written: string): [host: string, port?: number] {
  const [, bracketed, bare, port] = /^(?:\[(.+)\]|((?:[^:[\]]|\[[^\]]*\])*)):(\d+)$/.exec(written) ?? [];
  const host = bracketed ?? bare;
  return host !== undefined && isAddress(host) ? [host, Number(port)] : [written];
}

/** What stands between the brackets of a range, as the texts that it gives. */
function itemsOf(range: string, refuse: (problem: string) => never): string[] {
  const [written, last, stride = "1", ...more] = range.split(":");
  const first = written || "0";
  if (!last || more.length > 0 || !/^0*[1-9]\d*$/.test(stride)) {
    refuse("a range must be [FIRST:LAST] or [FIRST:LAST:STEP]");
  }
  const isLetters = /^[a-z]{2}$/i.test(first + last);
  if (!isLetters && !/^\d+$/.test(first + last)) refuse("the ends of a range must be two numbers or two letters");
  const [from, to] = [first, last].map((end) => isLetters ? LETTERS.indexOf(end) : Number(end));
  if (isLetters && from > to) refuse("the range ends before it begins");
  const width = /^0\d/.test(first) ? first.length : 0;
  if (width > 0 && last.length !== width) refuse("a range with leading zeros needs ends of the same length");
  const length = Math.max(0, Math.floor((to - from) / Number(stride)) + 1);
  if (length > MOST_HOSTS) refuse(TOO_MANY);
  return Array.from({ length }, (_, i) => from + i * Number(stride))
    .map((number) => isLetters ? LETTERS[number] : `${number}`.padStart(width, "0"));
}

/** Each name that `pattern` stands for. */
function expanded(pattern: string, refuse: (problem: string) => never): string[] {
  let names = [""];
  for (const [i, part] of pattern.split(/\[([^\]]*)\]/).entries()) {
    if (i % 2 === 0 && part.includes("[")) refuse('the range lacks its "]"');
    const endings = i % 2 === 0 ? [part] : itemsOf(part, refuse);
    if (names.length * endings.length > MOST_HOSTS) refuse(TOO_MANY);
    names = names.flatMap((name) => endings.map((ending) => name + ending));
  }
  return names;
}

/** Puts the hosts that are `written` into `group`, with their variables if there are any. */
export function addHosts(
  inventory: Inventory,
  group: Group,
  written: string,
  variables: LoadedLayer | undefined,
  place: Place,
): void {
  const refuse = (problem: string): never => {
    throw new InlayError("data", problem, { span: place() });
  };
  if (written === "") refuse("the host has no name");
  const [pattern, number] = splitPort(written);
  const port = number ? { label: `the port of ${pattern}`, value: { ansible_port: number } } : undefined;
  for (const name of expanded(pattern, refuse)) {
    inventory.addHost(group, name, port);
    if (variables) inventory.addVariables(name, variables, place);
  }
}
