// --limit: Ansible's patterns for choosing hosts.
import { didYouMean, InlayError } from "../../base.ts";
import { pythonRegex } from "../../builtins/regex/python.ts";
import { fnmatch } from "../lookups/call.ts";
import { isAddress, splitPort } from "./host_names.ts";
import { type Host, type Inventory, membersOf } from "./inventory.ts";
import type { VariableReader } from "./reader.ts";

/** `web[0]`, `web[-1]`, `web[1:3]` or `web[1:]`. A slice includes its end. */
const SUBSCRIPT = /^(.+)\[(?:(-?\d+)|(\d+)[:-](\d*))\]$/s;

/** The terms of a pattern. Commas separate them. Colons do if there is no comma, and the whole is no address. */
function termsOf(pattern: string): string[] {
  if (pattern.includes(",")) return pattern.split(",");
  return isAddress(splitPort(pattern)[0]) ? [pattern] : pattern.match(/(?:[^\s:[\]]|\[[^\]]*\])+/g) ?? [];
}

function nameTest(term: string): (name: string) => boolean {
  if (term[0] !== "~") return fnmatch(term);
  try {
    const regex = pythonRegex(term.slice(1));
    return (name) => regex.find(name, "match") !== undefined;
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    throw new InlayError("usage", `in --limit: ${error.message}`, { hint: error.hint });
  }
}

/** The hosts that one term names. `undefined` if it matches no group or host at all. */
function hostsOf(term: string, { groups, hosts }: Inventory): Host[] | undefined {
  const [, name = term, index, from, to] = term[0] !== "~" && SUBSCRIPT.exec(term) || [];
  const isPlain = !/^~|[*?[]/.test(name);
  const matches = isPlain ? undefined : nameTest(name);
  const among = <T>(all: ReadonlyMap<string, T>): T[] =>
    (matches ? [...all.keys()].filter(matches) : [name]).flatMap((key) => all.get(key) ?? []);
  const named = among(groups);
  // A plain name means the group, if there is one.
  const single = named.length === 0 || !isPlain || name.includes(".") ? among(hosts) : [];
  if (named.length + single.length === 0) return undefined;
  const all = [...named.flatMap(membersOf), ...single];
  if (index !== undefined) return [all.at(Number(index)) ?? []].flat();
  return from === undefined ? all : all.slice(Number(from), to ? Number(to) + 1 : undefined);
}

/** The hosts of a play for `all`, in order, as far as `limit` takes them in. */
export function limitedHosts(inventory: Inventory, limit: string | undefined, reader: VariableReader): Host[] {
  const all = membersOf(inventory.all);
  if (limit === undefined) return all;
  const terms = termsOf(limit).map((term) => term.trim())
    .flatMap((term) => term[0] === "@" ? reader.text(term.slice(1)).text.split("\n") : term)
    .map((term) => term.trim()).filter((term) => term !== "");
  const unmatched: string[] = [];
  const setsOf = (sign: string): Set<Host>[] =>
    terms.filter((term) => (/^[!&]/.exec(term)?.[0] ?? "") === sign).map((term) => {
      const host = inventory.hosts.get(term);
      const found = host ? [host] : hostsOf(term.slice(sign.length), inventory);
      if (!found) unmatched.push(term.slice(sign.length));
      return new Set(found);
    });
  const [unions, intersections, exclusions] = ["", "&", "!"].map(setsOf);
  const wanted = new Set(unions.length === 0 && terms.length > 0 ? all : unions.flatMap((set) => [...set]));
  const chosen = all.filter((host) =>
    wanted.has(host) && intersections.every((set) => set.has(host)) && !exclusions.some((set) => set.has(host))
  );
  const hintFor = (term: string): string | undefined =>
    didYouMean(term, [...inventory.groups.keys(), ...inventory.hosts.keys()]);
  if (chosen.length === 0) {
    throw new InlayError("data", `--limit "${limit}" matches no host`, { hint: unmatched[0] && hintFor(unmatched[0]) });
  }
  for (const term of unmatched) {
    const hint = hintFor(term) ?? "take it out of the pattern";
    reader.warn({ name: "unmatched-limit", message: `"${term}" in --limit matches no host or group`, hint });
  }
  return chosen;
}
