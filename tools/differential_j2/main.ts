// Compares `inlay as j2` with the `j2` on PATH: deno task differential:j2 [COUNT] [SEED]
import { fileURLToPath } from "node:url";
import { Chance } from "../differential/chance.ts";
import { type Case, makeCase } from "./inputs.ts";

const [count = 300, seed = 1] = Deno.args.map(Number);
const executable = Deno.env.get("INLAY_EXECUTABLE");
const inlay = executable
  ? [executable]
  : [Deno.execPath(), "run", "-A", fileURLToPath(import.meta.resolve("../../cli.ts"))];
const folder = Deno.makeTempDirSync();

async function outcomeOf([program, ...start]: string[], { format, stdin, lenient }: Case): Promise<string> {
  const args = [...start, "-f", format, ...lenient ? ["--undefined"] : [], "template", stdin ? "-" : "data"];
  const { code, stdout } = await new Deno.Command("sh", {
    args: ["-c", 'exec "$@" < data', "sh", program, ...args],
    cwd: folder,
    env: { LC_ALL: "C.UTF-8" },
  }).output();
  return `${code} ${JSON.stringify(new TextDecoder().decode(stdout))}`;
}

const chance = new Chance(seed);
let [differing, refused] = [0, 0];
for (let i = 0; i < count; i++) {
  const each = makeCase(chance);
  Deno.writeTextFileSync(`${folder}/template`, each.template);
  Deno.writeTextFileSync(`${folder}/data`, each.data);
  const [theirs, ours] = await Promise.all([outcomeOf(["j2"], each), outcomeOf([...inlay, "as", "j2"], each)]);
  if (theirs !== ours) console.log(`${JSON.stringify(each)}\n  j2:    ${theirs}\n  inlay: ${ours}`);
  differing += Number(theirs !== ours);
  refused += Number(!theirs.startsWith("0"));
}
Deno.removeSync(folder, { recursive: true });
console.log(`${differing} of ${count} differ; j2 refused ${refused}`);
Deno.exit(differing > 0 ? 1 : 0);
