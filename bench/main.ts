// `deno task bench [WORKLOAD...]`: inlay against each installed peer, in one run. Prints Markdown tables.
import { fileURLToPath } from "node:url";
import { type Contender, measure, type Measurement, works } from "./measure.ts";
import { fleetData, mixedText, times, VARIABLES, writeWorkloads } from "./workloads.ts";

const at = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const folder = Deno.makeTempDirSync({ prefix: "inlay-bench-" });
const DENO = [Deno.execPath(), "run", "-q", "-A"];
const INLAY = [...DENO, at("../cli.ts")];
const EXECUTABLE = at("../dist/inlay");
const SLIM = at("../dist/inlay-slim");

const ifWorks = (probe: string[], contender: Contender): Contender[] => works(...probe) ? [contender] : [];
const inlay = (args: string[], more?: Partial<Contender>): Contender[] => [
  { name: "inlay", command: [...INLAY, ...args], ...more },
  ...ifWorks([EXECUTABLE, "-V"], { name: "inlay, executable", command: [EXECUTABLE, ...args], ...more }),
  ...ifWorks([SLIM, "-V"], { name: "inlay, slim", command: [SLIM, ...args], ...more }),
];
const j2cli = (...args: string[]): Contender[] => ifWorks(["which", "j2"], { name: "j2cli", command: ["j2", ...args] });
const warm = (name: string): Contender => ({
  name,
  command: [...DENO, "--no-lock", at("warm.ts"), name],
  selfTimed: true,
});
const EMPTY: Contender = { name: "an empty script", command: [...DENO, "empty.ts"] };
const SHELL = { stdin: "< shell.txt", env: VARIABLES };

function clearTree(): void {
  Deno.mkdirSync(`${folder}/out`, { recursive: true });
  Deno.removeSync(`${folder}/out`, { recursive: true });
}

const WORKLOADS: Record<string, () => [rounds: number, ...Contender[]]> = {
  site: () => [31, ...inlay(["site.j2", "site.yaml"]), ...j2cli("site.j2", "site.yaml"), EMPTY],
  anchors: () => [21, ...inlay(["site.j2", "anchors.yaml"]), ...j2cli("site.j2", "anchors.yaml")],
  fleet: () => [
    7,
    ...inlay(["fleet.j2", "fleet.json"]),
    ...j2cli("fleet.j2", "fleet.json"),
    { name: "the floor", command: [...DENO, at("floor.ts"), "fleet.json"] },
  ],
  warm: () => [
    3,
    warm("inlay"),
    ...ifWorks(["python3", "-c", "import jinja2"], {
      name: "Jinja2",
      command: ["python3", at("warm.py")],
      selfTimed: true,
    }),
    warm("nunjucks"),
    warm("minijinja-js"),
    { ...warm("floor"), name: "the floor" },
  ],
  mixed: () => [7, ...inlay(["mixed.j2", "variables.json"]), ...j2cli("mixed.j2", "variables.json")],
  shell: () => [
    7,
    ...inlay(["as", "envsubst"], SHELL),
    ...ifWorks(["envsubst", "-V"], { name: "GNU envsubst", command: ["envsubst"], ...SHELL }),
  ],
  tree: () => [
    11,
    ...inlay(["tree", "site.yaml", "-I", ".", "-o", "out"], { before: clearTree }),
    ...j2cli("tree/site7.conf.j2", "site.yaml").map((peer) => ({ ...peer, name: "j2cli, one template" })),
  ],
};

/** For each way to grow, the arguments of a run of size `n`, where `n` is 1 or 10. */
const GROWTH: Record<string, (n: number, file: (name: string, text: string) => string) => string[]> = {
  "template (mixed)": (n, file) => [file("grown.j2", mixedText(20_000 * n)), "variables.json"],
  "data (50,000 hosts)": (n, file) => ["fleet.j2", file("grown.json", fleetData(50_000 * n))],
  "-D flags (1,000)": (n) => ["-t", "{{ a | length }}", ...Array.from({ length: 1000 * n }, (_, i) => `-Da.k${i}=v`)],
  "one line (mixed)": (n, file) => [file("line.j2", mixedText(20_000 * n).replaceAll("\n", " ")), "variables.json"],
  "include in a loop (100,000 rounds)": (n, file) => {
    file("row.j2", times(3, (i) => `{{ i + ${i} }} `));
    return ["-t", `{% for i in range(${100_000 * n}) %}{% include "row.j2" %}{% endfor %}`];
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
        const path = base === "row.j2" ? base : `${n}-${base}`;
        Deno.writeTextFileSync(`${folder}/${path}`, text);
        return path;
      };
      return { name, command: [...INLAY, ...argsFor(n, file)] };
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
