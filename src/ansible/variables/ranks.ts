// Ansible's precedence of variables, as far as inlay has a part in it.
import type { Warning } from "../../base.ts";
import type { LoadedLayer, Tree } from "../../setup/tree.ts";
import { deferredIn, dictGet, dictHas, equals } from "../../value/mod.ts";
import { placeOf } from "./places.ts";

/** The sources of variables, lowest first. */
const RANKS = [
  "other defaults",
  "own defaults",
  "inventory group",
  "group_vars/all",
  "group_vars",
  "inventory host",
  "host_vars",
  "facts",
  "role vars",
] as const;

export type Rank = typeof RANKS[number];

export interface AnsibleLayer extends LoadedLayer {
  /** Where Ansible would rank it. Absent for other data, which ranks above all these as `-e @FILE` does. */
  readonly rank?: Rank;
  /** The command line names it, so it ranks above all that inlay has found by itself. */
  readonly isNamed?: boolean;
  /** For a named file in `group_vars` or `host_vars`, the group or host that it is for. */
  readonly owner?: string;
  /** The absolute path of its file, if it is named or lies in `group_vars` or `host_vars`. */
  readonly path?: string;
  /** It is one of the layers that the inventory has for one host. */
  readonly isOfHost?: boolean;
  /** It comes from an INI inventory, whose text has no type of Ansible's own. */
  readonly isIni?: boolean;
}

/** What the absolute path of a named file tells about it. `ownRole` is the folder of the template's role. */
export function rankOfPath(path: string, ownRole: string | undefined): Pick<AnsibleLayer, "rank" | "owner"> {
  const [, kind, owner] = /.*[/\\](group_vars|host_vars)[/\\]([^/\\]+?)(?:\.ya?ml$|\.json$|[/\\]|$)/s.exec(path) ?? [];
  if (kind) return { rank: kind === "group_vars" && owner === "all" ? "group_vars/all" : kind as Rank, owner };
  const [, role, part] = /^(.*)[/\\](defaults|vars)[/\\]main(?:[./\\]|$)/s.exec(path) ?? [];
  if (part === "defaults") return { rank: role === ownRole ? "own defaults" : "other defaults" };
  return part && (role === ownRole || /[/\\]roles[/\\][^/\\]+$/.test(role)) ? { rank: "role vars" } : {};
}

/** A warning if the value of `name` in `tree` is not the one that the user's files would give it in Ansible. */
export function doubtAboutWinner({ stack }: Tree, name: string): Warning | undefined {
  const givers: AnsibleLayer[] = stack.layers.filter(({ value }) => dictHas(value, name));
  if (givers.length < 2 || stack.edits.some(({ path }) => path.length === 1 && path[0] === name)) return undefined;
  const winner = givers.pop()!;
  if (name === "environment" && winner.isImplied) {
    return {
      name: "reserved-name",
      message: `"environment" is an empty list, as in Ansible, and not the value in "${givers.at(-1)!.label}"`,
      hint: "Ansible reserves the name; give the variable another",
    };
  }
  const rival = winner.isNamed ? rivalOf(winner, givers) : undefined;
  if (!rival) return undefined;
  const [ours, theirs] = [winner, rival].map(({ value }) => dictGet(value, name)!);
  if (deferredIn([ours, theirs]).length === 0 && equals(ours, theirs)) return undefined;
  return {
    name: "outranked-file",
    message: `"${name}" comes from "${winner.label}", but Ansible would take it from "${rival.label}"`,
    span: winner.file && placeOf(winner.file, [name]),
    hint: rival.isNamed
      ? "a later file wins, so name them in the other order"
      : `a file on the command line outranks all that inlay finds; let ${
        winner.rank!.endsWith("defaults") ? "--role" : "--inventory"
      } find this one`,
  };
}

/** The layer among `others` that Ansible would prefer to the named file `winner`, if any. */
function rivalOf(winner: AnsibleLayer, others: readonly AnsibleLayer[]): AnsibleLayer | undefined {
  if (winner.rank === undefined) return undefined;
  const level = ({ rank }: AnsibleLayer): number => rank ? RANKS.indexOf(rank) : -1;
  // If the inventory has found the same file, its place there also ranks it among the files of other groups.
  const found = others.findIndex(({ path, isNamed }) => !isNamed && path === winner.path);
  const rivals = others.filter((other, i) =>
    level(other) > level(winner) || (found >= 0 && i > found && !other.isNamed)
  );
  return rivals.sort((a, b) => level(a) - level(b)).at(-1);
}
