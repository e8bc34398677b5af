// Hosts and groups, as the readers of inventories build them up, and the orders that Ansible gives them.
import { InlayError, type Span } from "../../base.ts";
import { parseInteger } from "../../builtins/python/parse_number.ts";
import type { LoadedLayer } from "../../setup/tree.ts";
import { dictEntries, dictFrom, dictGet, force, str } from "../../value/mod.ts";

/** Finds a place in an inventory's file. That may take a search, so it is done only for a report. */
export type Place = () => Span;

export interface Group {
  readonly name: string;
  /** The hosts that are listed in the group itself, in order. */
  readonly hosts: Set<Host>;
  /** Its child groups in order, each with the place that makes it a child. */
  readonly children: Map<Group, Place | undefined>;
  readonly parents: Group[];
  /** The variables that the inventory's files give it, lowest first. */
  readonly layers: LoadedLayer[];
  priority: number;
  /** The length of the longest chain of parents up to `all`. */
  depth: number;
}

export interface Host {
  readonly name: string;
  /** The groups that list the host themselves. */
  readonly groups: Set<Group>;
  /** The variables that the inventory's files give it, lowest first. */
  readonly layers: LoadedLayer[];
}

const PRIORITY = "ansible_group_priority";

export class Inventory {
  readonly groups = new Map<string, Group>();
  readonly hosts = new Map<string, Host>();
  readonly all = this.group("all");
  readonly #ungrouped = this.group("ungrouped");
  /** What each new host learns about the file that first names it. */
  origin: LoadedLayer | undefined;

  constructor() {
    this.addChild(this.all, this.#ungrouped);
  }

  /** The group of this name, which is made if it is new. */
  group(name: string): Group {
    if (!this.groups.has(name)) {
      this.groups.set(name, {
        name,
        hosts: new Set(),
        children: new Map(),
        parents: [],
        layers: [],
        priority: 1,
        depth: 0,
      });
    }
    return this.groups.get(name)!;
  }

  /** Puts a host into `group`. Only its first mention can give it a port. */
  addHost(group: Group, name: string, port?: LoadedLayer): void {
    if (!this.hosts.has(name)) {
      this.hosts.set(name, { name, groups: new Set(), layers: [port, this.origin].filter((layer) => !!layer) });
    }
    const host = this.hosts.get(name)!;
    group.hosts.add(host);
    host.groups.add(group);
  }

  addChild(parent: Group, child: Group, place?: Place): void {
    if (parent.children.has(child)) return;
    parent.children.set(child, place);
    child.parents.push(parent);
  }

  /** Gives variables to a group or host. If both have the name, the group gets them, as in Ansible. */
  addVariables(name: string, layer: LoadedLayer, place: Place): void {
    const group = this.groups.get(name);
    const priority = group && dictGet(layer.value, PRIORITY);
    if (!group || priority === undefined) return void (group ?? this.hosts.get(name)!).layers.push(layer);
    const number = parseInteger(str(force(priority)));
    if (number === undefined) throw new InlayError("data", `"${PRIORITY}" must be a whole number`, { span: place() });
    group.priority = Number(number);
    group.layers.push({ ...layer, value: dictFrom(dictEntries(layer.value).filter(([key]) => key !== PRIORITY)) });
  }

  /** Call once every file is read. It puts each group under `all`, and each host that has no group in `ungrouped`. */
  finish(): void {
    for (const group of this.groups.values()) {
      if (group !== this.all && group.parents.length === 0) this.addChild(this.all, group);
    }
    this.#measureDepths();
    const ungrouped = this.#ungrouped;
    for (const host of this.hosts.values()) {
      if ([...host.groups].every((group) => group === this.all || group === ungrouped)) {
        this.addHost(ungrouped, host.name);
      } else if (host.groups.delete(ungrouped)) ungrouped.hosts.delete(host);
    }
  }

  /** Visits each group after all of its parents. One that is never reached lies in or below a circle. */
  #measureDepths(): void {
    const waiting = new Map(Array.from(this.groups.values(), (group) => [group, group.parents.length]));
    const reached = this.all.parents.length === 0 ? [this.all] : [];
    for (const group of reached) {
      waiting.delete(group);
      for (const child of group.children.keys()) {
        child.depth = Math.max(child.depth, group.depth + 1);
        waiting.set(child, waiting.get(child)! - 1);
        if (waiting.get(child) === 0) reached.push(child);
      }
    }
    if (waiting.size > 0) throw circleAmong(new Set(waiting.keys()));
  }
}

/** The error for a circle among `groups`, each of which has a parent among them. */
function circleAmong(groups: ReadonlySet<Group>): InlayError {
  const trail = new Set<Group>();
  let [group] = groups;
  for (; !trail.has(group); group = group.parents.find((parent) => groups.has(parent))!) trail.add(group);
  const circle = [group, ...[...trail].slice([...trail].indexOf(group)).reverse()];
  const place = circle.slice(1).map((child, i) => circle[i].children.get(child)).findLast((each) => each);
  const names = circle.map(({ name }) => `"${name}"`).join(" -> ");
  return new InlayError("data", `groups hold each other in a circle: ${names}`, {
    span: place?.(),
    hint: "take one of them out of the children of the one before it",
  });
}

/** `groups`, and then all that `next` leads to from them, level by level. */
function reachedFrom(groups: Iterable<Group>, next: (group: Group) => Iterable<Group>): Group[] {
  const reached = new Set(groups);
  for (const group of reached) for (const other of next(group)) reached.add(other);
  return [...reached];
}

/** The hosts of a group: first its own, then those of its children, and so on down. */
export function membersOf(group: Group): Host[] {
  return [...new Set(reachedFrom([group], ({ children }) => children.keys()).flatMap(({ hosts }) => [...hosts]))];
}

/** The groups of a host other than `all`, from the one whose variables rank lowest. */
export function groupsOf(host: Host): Group[] {
  return reachedFrom(host.groups, ({ parents }) => parents).filter(({ name }) => name !== "all")
    .sort((a, b) => a.depth - b.depth || a.priority - b.priority || (a.name < b.name ? -1 : 1));
}
