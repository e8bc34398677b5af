// `deno task bench [WORKLOAD...]`: inlay against each installed peer, in one run. Prints Markdown tables.
import { fileURLToPath } from "node:url";
import { inventoryArguments, PLAYBOOK, writeInventory } from "./inventory.ts";
import { type Contender, measure, type Measurement, works } from "./measure.ts";
import { fleetData, mixedText, rowsData, times, VARIABLES, writeWorkloads } from "./workloads.ts";

const at = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const folder = Deno.makeTempDirSync({ prefix: "inlay-bench-" });
const DENO = [Deno.execPath(), "run", "-q", "-A"];
const INLAY = [...DENO, at("../cli.ts")];
const EXECUTABLE = at("../dist/inlay");
const SLIM = at("../dist/inlay-slim");
const ON_NODE = ["node", at("../dist/npm/inlay.cjs")];
const ONE_FILE = [...DENO, at("../dist/inlay.js")];

// With this set, Node reads the certificates at each start.
Deno.env.delete("NODE_EXTRA_CA_CERTS");

const ifWorks = (probe: string[], contender: Contender): Contender[] => works(...probe) ? [contender] : [];
const inlay = (args: string[], more?: Partial<Contender>): Contender[] => [
  { name: "inlay", command: [...INLAY, ...args], ...more },
  ...ifWorks([EXECUTABLE, "-V"], { name: "inlay, executable", command: [EXECUTABLE, ...args], ...more }),
  ...ifWorks([SLIM, "-V"], { name: "inlay, slim", command: [SLIM, ...args], ...more }),
];
/** As `inlay`, with the builds that differ from the source mostly in how they start. */
const everyBuild = (args: string[]): Contender[] => [
  ...inlay(args),
  ...ifWorks([...ON_NODE, "-V"], { name: "inlay, from npm", command: [...ON_NODE, ...args] }),
  ...ifWorks([...ONE_FILE, "-V"], { name: "inlay.js", command: [...ONE_FILE, ...args] }),
];
const j2cli = (...args: string[]): Contender[] => ifWorks(["which", "j2"], { name: "j2cli", command: ["j2", ...args] });
const warm = (name: string): Contender => ({
  name,
  command: [...DENO, "--no-lock", at("warm.ts"), name],
  selfTimed: true,
});
const python = (name: string, script: string, more: Partial<Contender> = {}, ...args: string[]): Contender[] =>
  ifWorks(["python3", "-c", "import jinja2"], { name, command: ["python3", at(script), ...args], ...more });
const small = (pass: string): Contender[] => [
  { name: "inlay", command: [...DENO, at("small.ts"), pass], selfTimed: true },
  ...python("Jinja2", "small.py", { selfTimed: true }, pass),
];
const ANSIBLE = "rm -f role.out; ansible localhost -c local -i localhost, -e @roles/web/defaults/main.yml " +
  `-m template -a "src=roles/web/templates/site.j2 dest=$PWD/role.out" > role.log 2>&1 && cat role.out`;
const EMPTY: Contender = { name: "an empty script", command: [...DENO, "empty.ts"] };
const SHELL = { stdin: "< shell.txt", env: VARIABLES };

function clear(name: string): void {
  Deno.mkdirSync(`${folder}/${name}`, { recursive: true });
  Deno.removeSync(`${folder}/${name}`, { recursive: true });
}

/** `contender`, run so that it writes `hosts/` anew, and then prints the files there. */
const showingHosts = ({ name, command }: Contender): Contender => (
  { name, command: ["sh", "-c", 'rm -rf hosts; mkdir hosts; "$@" > hosts.log 2>&1 && cat hosts/*', "sh", ...command] }
);

const WORKLOADS: Record<string, () => [rounds: number, ...Contender[]]> = {
  site: () => [31, ...everyBuild(["site.j2", "site.yaml"]), ...j2cli("site.j2", "site.yaml"), EMPTY],
  fleet: () => [
    7,
    ...everyBuild(["fleet.j2", "fleet.json"]),
    ...j2cli("fleet.j2", "fleet.json"),
    { name: "the floor", command: [...DENO, at("floor.ts"), "fleet.json"] },
  ],
  warm: () => [
    3,
    warm("inlay"),
    ...python("Jinja2", "warm.py", { selfTimed: true }),
    warm("nunjucks"),
    warm("minijinja-js"),
    { ...warm("floor"), name: "the floor" },
  ],
  "small-first": () => [11, ...small("first")],
  "small-again": () => [5, ...small("again")],
  rows: () => [
    7,
    ...inlay(["row.j2", "-d", "rows=rows.csv", "--for", "h in rows"]),
    ...python("a Python loop", "rows.py"),
  ],
  role: () => [
    5,
    ...everyBuild(["--ansible", "roles/web/templates/site.j2"]),
    ...ifWorks(["which", "ansible"], { name: "ansible -m template", command: ["sh", "-c", ANSIBLE] }),
  ],
  "hosts-50": () => {
    const inventory = writeInventory(folder, 50);
    const playbook = { name: "ansible-playbook", command: [...PLAYBOOK, "-i", inventory] };
    return [
      3,
      ...[...inlay(inventoryArguments(inventory)), ...ifWorks(["which", PLAYBOOK[0]], playbook)].map(showingHosts),
    ];
  },
  "hosts-1000": () => [5, ...inlay(inventoryArguments(writeInventory(folder, 1000))).map(showingHosts)],
  "yaml-5": () => [3, ...inlay(["count.j2", "5.yaml"])],
  "yaml-50": () => [1, ...inlay(["count.j2", "50.yaml"])],
  mixed: () => [7, ...inlay(["mixed.j2", "variables.json"]), ...j2cli("mixed.j2", "variables.json")],
  shell: () => [
    7,
    ...inlay(["as", "envsubst"], SHELL),
    ...ifWorks(["envsubst", "-V"], { name: "GNU envsubst", command: ["envsubst"], ...SHELL }),
  ],
  tree: () => [
    11,
    ...inlay(["tree", "site.yaml", "-I", ".", "-o", "out"], { before: () => clear("out") }),
    ...j2cli("tree/site7.conf.j2", "site.yaml").map((peer) => ({ ...peer, name: "j2cli, one template" })),
  ],
};

/** For each way to grow, the arguments of a run of size `n`, where `n` is 1 or 10. */
const GROWTH: Record<string, (n: number, file: (name: string, text: string) => string) => string[]> = {
  "template (mixed)": (n, file) => [file("grown.j2", mixedText(20_000 * n)), "variables.json"],
  "data (50,000 hosts)": (n, file) => ["fleet.j2", file("grown.json", fleetData(50_000 * n))],
  "-D flags (1,000)": (n) => ["-t", "{{ a | length }}", ...Array.from({ length: 1000 * n }, (_, i) => `-Da.k${i}=v`)],
  "one line (mixed)": (n, file) => [file("line.j2", mixedText(20_000 * n).replaceAll("\n", " ")), "variables.json"],
  "--for, to stdout (100,000 rows)": (n, file) => {
    return ["row.j2", "-d", `rows=${file("rows.csv", rowsData(100_000 * n))}`, "--for", "h in rows"];
  },
  "--for, to files (2,000 rows)": (n, file) => {
    const rows = `rows=${file("few.csv", rowsData(2000 * n))}`;
    return ["row.j2", "-d", rows, "--for", "h in rows", "-o", "rows/{{ h.name }}.cfg"];
  },
  "--inventory (1,000 hosts)": (n) => inventoryArguments(writeInventory(folder, 1000 * n), "rows"),
  "include in a loop (100,000 rounds)": (n, file) => {
    const part = file("part.j2", times(3, (i) => `{{ i + ${i} }} `));
    return ["-t", `{% for i in range(${100_000 * n}) %}{% include "${part}" %}{% endfor %}`];
  },
};

const figure = (value: number): string => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);
const memory = ({ megabytes }: Measurement): string => megabytes === undefined ? "" : `${megabytes.toFixed(0)} MB`;

function compare(workload: string): void {
  const [rounds, ...contenders] = WORKLOADS[workload]();
  const results = measure(contenders, folder, rounds);
  const expected = workload === "tree" ? Deno.readTextFileSync(`${folder}/out/site7.conf`) : results[0].output;
  results.forEach((result, i) => {
    const { name, before } = contenders[i];
    const verdict = before || contenders[i] === EMPTY ? "" : result.output === expected ? "same" : "DIFFERS";
    if (verdict === "DIFFERS" && name !== "minijinja-js") Deno.exitCode = 1;
    const ratio = figure(result.milliseconds / results[0].milliseconds);
    console.log(
      `| ${i ? "" : workload} | ${name} | ${figure(result.milliseconds)} ms | ${ratio} | ${
        memory(result)
      } | ${verdict} |`,
    );
  });
}

function grow(): void {
  console.log("\n| what grows | time | at ten times | memory | at ten times |\n| --- | --- | --- | --- | --- |");
  for (const [name, argsFor] of Object.entries(GROWTH)) {
    const contenders = [1, 10].map((n) => {
      const file = (base: string, text: string): string => {
        const path = `${n}-${base}`;
        Deno.writeTextFileSync(`${folder}/${path}`, text);
        return path;
      };
      return { name, command: [...INLAY, ...argsFor(n, file)], before: () => clear("rows") };
    });
    const [small, large] = measure(contenders, folder, 3);
    console.log(
      `| ${name} | ${figure(small.milliseconds)} ms | ${figure(large.milliseconds)} ms | ${memory(small)} | ${
        memory(large)
      } |`,
    );
  }
}

try {
  const known = [...Object.keys(WORKLOADS), "growth"];
  const chosen = Deno.args.length > 0 ? Deno.args : known;
  if (chosen.some((name) => !known.includes(name))) throw new Error(`the workloads are: ${known.join(", ")}`);
  writeWorkloads(folder);
  console.log(
    "| workload | program | median | over inlay's | peak memory | output |\n| --- | --- | --- | --- | --- | --- |",
  );
  for (const name of chosen) name === "growth" ? grow() : compare(name);
} finally {
  Deno.removeSync(folder, { recursive: true });
}
