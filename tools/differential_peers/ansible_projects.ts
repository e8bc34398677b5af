// Small Ansible projects: inventories in each form, `group_vars` and `host_vars`, roles with dependencies, and facts.
import type { Chance } from "../differential/chance.ts";

export interface Project {
  /** The text of each file, by its path. */
  readonly files: Record<string, string>;
  readonly inventories: string[];
  readonly limit: string | undefined;
  /** The roles that the play lists before `app`, whose template is rendered. */
  readonly roles: string[];
}

interface Group {
  readonly name: string;
  readonly hosts: string[];
  readonly children: string[];
}

const GROUPS = ["web", "db", "prod", "Site", "a_1", "eu-west"];
const WRITTEN_HOSTS = ["w[1:2]", "w1", "db-[a:b].x.org", "n[08:10:2]", "10.0.0.1:2222", "[::1]:22", "edge:23", "db"];
const HOSTS = ["w1", "w2", "db-a.x.org", "n08", "10.0.0.1", "edge"];
const NAMES = ["v0", "v1", "v2", "v3", "v4"];
const INI_VALUES = [
  ...[
    "1",
    "-1.50",
    "0o17",
    "010",
    "1_0",
    "1e3",
    "True",
    "true",
    "None",
    "",
    "a",
    "'a b'",
    `"'7'"`,
    '"7"',
    "a#b",
    "1,2",
  ],
  ...["[1,'x']", `"{'k': [1]}"`, "a\\ b", '"a\\"b\\n"', "a=b", "1 # c", '"{{ v0 | default(0) }}"', "é", "(1)", "1.2.3"],
];
const TERMS = ["all", "*", "ungrouped", "w*", "w?", "*.org", "~(w|d)", "~.*1$", "[ew]*", "nope", ...GROUPS, ...HOSTS];

export function ansibleProject(chance: Chance): Project {
  const files: Record<string, string> = {};
  const some = <T>(items: readonly T[], odds: number): T[] =>
    items.filter(() => chance.odds(odds)).map((item) => [chance.fraction(), item] as const).sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  /** A few variables, whose values tell where they were set. */
  const variables = (origin: string): Record<string, unknown> =>
    Object.fromEntries(some(NAMES, 0.3).map((name) => [name, origin]));
  const priority = (): Record<string, unknown> =>
    chance.odds(0.25) ? { ansible_group_priority: chance.between(0, 3) } : {};

  // Where several groups of one level have children, Ansible's order of hosts changes from run to run.
  const isOrdered = chance.odds(0.6);
  const groupsOfFile = (): Group[] => {
    const names = some(GROUPS, 0.7);
    const mayHold = (parent: string, child: string): boolean =>
      GROUPS.indexOf(child) < GROUPS.indexOf(parent) && (!isOrdered || parent === "Site");
    return [...names, ...some(["all", "ungrouped"], 0.3)].map((name) => ({
      name,
      hosts: some(WRITTEN_HOSTS, 0.2),
      children: some(names.filter((child) => mayHold(name, child)), 0.5),
    }));
  };

  function ini(path: string): string {
    const pairs = (given: Record<string, unknown>, equals: string): string[] =>
      Object.entries({ ...given, ...chance.odds(0.3) && { typed: chance.pick(INI_VALUES) } }).map((pair) =>
        pair.join(equals)
      );
    const host = (written: string): string => [written, ...pairs(variables(`${path}-host`), "=")].join(" ");
    const sections = groupsOfFile().flatMap(({ name, hosts, children }) => [
      [`[${name}]${chance.maybe(" # note", 0.1)}`, ...hosts.map(host)],
      ...children.length > 0 ? [[`[${name}:children]`, ...children]] : [],
      [`[${name}:vars]`, ...pairs({ ...variables(`${path}-${name}`), ...priority() }, chance.pick(["=", " = "]))],
    ]);
    return ["; top", host(chance.pick(WRITTEN_HOSTS)), ...some(sections, 1).flat()].join("\n");
  }

  function yaml(path: string): string {
    const entries = groupsOfFile().map(({ name, hosts, children }) => {
      const parts = Object.entries({
        hosts: Object.fromEntries(hosts.map((host) => [host, chance.odds(0.3) ? null : variables(`${path}-host`)])),
        children: Object.fromEntries(children.map((child) => [child, chance.odds(0.8) ? null : { hosts: "w2" }])),
        vars: { ...variables(`${path}-${name}`), ...priority() },
      });
      return [name, Object.fromEntries(some(parts, 0.9))] as const;
    });
    const under = Object.fromEntries(entries.filter(([name]) => name !== "all"));
    const top = chance.odds(0.5)
      ? { all: { hosts: "edge", children: under } }
      : { ...Object.fromEntries(entries), x: { hosts: "w1" } };
    return Object.entries(top).map(([name, body]) =>
      `${name}: ${JSON.stringify(body, null, 1).replaceAll("\n", "\n ")}\n`
    ).join("");
  }

  function inventoryFile(stem: string, endings: string): string {
    const path = stem + chance.word(endings).replace("-", "");
    files[path] = path.endsWith(".yml") || (!path.endsWith(".ini") && chance.odds(0.2)) ? yaml(path) : ini(path);
    return path;
  }

  function variableFiles(stem: string): void {
    for (const ending of some([".yml", ".yaml", ".json", chance.word("- /a /b.yml /c/d.yml /e.txt")], 0.3)) {
      const path = stem + ending.replace("-", "");
      files[path] = JSON.stringify(variables(path));
    }
  }

  const inventories = chance.oneOf(
    () => [inventoryFile("hosts", "- .ini .yml")],
    () => [inventoryFile("inv/hosts", "- .ini .yml")],
    () => [inventoryFile("inv/hosts", "- .yml"), inventoryFile("two/hosts", "- .yml")],
    () => {
      inventoryFile("inv/2", "- .ini .yml");
      inventoryFile("inv/1/x", "- .yml");
      return ["inv"];
    },
  );
  for (const folder of ["", "inv/", "two/"]) {
    for (const group of some(["all", "ungrouped", ...GROUPS], 0.5)) variableFiles(`${folder}group_vars/${group}`);
    for (const host of some(HOSTS, 0.4)) variableFiles(`${folder}host_vars/${host}`);
  }
  for (const host of some(HOSTS, 0.2)) {
    files[`facts/${host}`] = JSON.stringify({ ansible_fqdn: host, ...variables("fact") });
  }
  files["facts/none"] = "{}";

  const roles = ["deep", "base", "other", "app"];
  for (const [i, role] of roles.entries()) {
    const mixed = role === "app" ? { mixed: "{{ inventory_hostname_short }}/{{ v1 | default('-') }}" } : {};
    files[`roles/${role}/defaults/main.yml`] = JSON.stringify({ ...variables(`${role}-defaults`), ...mixed });
    if (chance.odds(0.3)) files[`roles/${role}/vars/main.yml`] = JSON.stringify(variables(`${role}-vars`));
    const dependencies = some(roles.slice(0, i), 0.4).map((name) =>
      chance.pick([name, { role: name, ...variables("parameter") }, {
        name,
        vars: variables(`${role}-${name}-keyword`),
      }])
    );
    files[`roles/${role}/meta/main.yml`] = JSON.stringify({ dependencies });
  }

  const order = isOrdered ? "" : " | sort";
  files["roles/app/templates/t.j2"] = [
    `{{ [${[...NAMES, "typed", "ansible_port"].map((name) => `${name} | default('-')`).join(", ")}, mixed] }}`,
    `{{ inventory_hostname }} {{ group_names }} {{ ansible_play_hosts${order} }} {{ hostvars | list }}`,
    `{% for name, hosts in groups.items() %}{{ name }}={{ hosts${order} }} {% endfor %}`,
    `{% for h in groups.all | sort %}{{ [${
      ["v0", "v2", "typed", "ansible_fqdn"].map((name) => `hostvars[h].${name} | default('-')`).join(", ")
    }] }}{% endfor %}\n`,
  ].join("\n");

  const term = (): string =>
    chance.pick(["", "", "", "!", "&"]) + chance.pick(TERMS) +
    (isOrdered ? chance.maybe(chance.word("[0] [-1] [1:] [0:1]"), 0.15) : "");
  const limit = chance.odds(0.5) ? chance.several(1, 3, term).join(chance.word(", :")) : undefined;
  return { files, inventories, limit, roles: some(roles.slice(0, -1), 0.4) };
}
