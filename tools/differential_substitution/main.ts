// Compares `inlay as envsubst` or `inlay as envsub` with the real program, which must be on PATH, on generated input.
//   deno task differential:substitution envsubst|envsub [COUNT] [SEED]
import { binary, bytes, runTool } from "../../tests/compat/in_process.ts";
import { Chance } from "../differential/chance.ts";
import { type Case, envsubCase, envsubstCase } from "./cases.ts";

const MOST_SHOWN = 10;
const MAKERS: Record<string, (chance: Chance) => Case> = { envsubst: envsubstCase, envsub: envsubCase };

type Run = (folder: string) => Promise<{ code: number; stdout: string }>;

/** The exit code, stdout and files that `run` leaves. */
async function outcomeOf({ files }: Case, run: Run): Promise<string> {
  const folder = Deno.makeTempDirSync({ prefix: "inlay-" });
  try {
    for (const [name, text] of Object.entries(files)) Deno.writeFileSync(`${folder}/${name}`, bytes(text));
    const { code, stdout } = await run(folder);
    const left = [...Deno.readDirSync(folder)].map((
      { name },
    ) => [name, binary(Deno.readFileSync(`${folder}/${name}`))]);
    return JSON.stringify([code, stdout, left.filter(([name, text]) => files[name] !== text).sort()]);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

const [tool, count = "500", seed = "1"] = Deno.args;
if (!Object.hasOwn(MAKERS, tool)) throw new Error(`name one of: ${Object.keys(MAKERS).join(", ")}`);
const chance = new Chance(Number(seed));
let differences = 0;
for (let i = 0; i < Number(count); i++) {
  const sample = MAKERS[tool](chance);
  const { args, stdin } = sample;
  const env = { ...sample.env, PATH: Deno.env.get("PATH")! };
  const expected = await outcomeOf(sample, async (cwd) => {
    const options = { args, cwd, env, clearEnv: true, stdin: "piped", stdout: "piped", stderr: "null" } as const;
    const child = new Deno.Command(tool, options).spawn();
    // A program may end without reading its input.
    const fed = new Blob([bytes(stdin.join("")) as BlobPart]).stream().pipeTo(child.stdin).catch(() => {});
    const [{ code, stdout }] = await Promise.all([child.output(), fed]);
    return { code, stdout: binary(stdout) };
  });
  const actual = await outcomeOf(sample, (folder) => runTool([tool, ...args], { env, stdin, folder }));
  if (actual !== expected && differences++ < MOST_SHOWN) {
    console.log(`${JSON.stringify(sample)}\n  ${tool}: ${expected}\n  inlay: ${actual}`);
  }
}
console.log(`${count} cases; ${differences} differ`);
Deno.exit(differences > 0 ? 1 : 0);
