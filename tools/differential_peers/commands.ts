// `inlay as TOOL` against the real TOOL: the exit code, stdout and the files that each leaves.
import { binary, bytes, runTool } from "../../tests/compat/in_process.ts";
import type { Chance } from "../differential/chance.ts";
import type { Peer } from "./peer.ts";

/** Files and stdin have one character for each byte. */
export interface Case {
  readonly args: string[];
  readonly env: Record<string, string>;
  /** What each read gives. */
  readonly stdin: string[];
  readonly files: Record<string, string>;
}

type Run = (folder: string) => Promise<{ code: number; stdout: string }>;

async function outcomeOf({ files }: Case, run: Run): Promise<[code: number, stdout: string, changed: string[][]]> {
  const folder = Deno.makeTempDirSync({ prefix: "inlay-" });
  try {
    for (const [name, text] of Object.entries(files)) Deno.writeFileSync(`${folder}/${name}`, bytes(text));
    const { code, stdout } = await run(folder);
    const names = Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
    const left = names.map((name) => [name, binary(Deno.readFileSync(`${folder}/${name}`))]);
    return [code, stdout, left.filter(([name, text]) => files[name] !== text)];
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

export function commandPeer(tool: string, makeCase: (chance: Chance) => Case): Peer {
  return async function* (chance, count) {
    for (let i = 0; i < count; i++) {
      const sample = makeCase(chance);
      const { args, stdin } = sample;
      const env = { ...sample.env, PATH: Deno.env.get("PATH")! };
      const theirs = await outcomeOf(sample, async (cwd) => {
        const options = { args, cwd, env, clearEnv: true, stdin: "piped", stdout: "piped", stderr: "null" } as const;
        const child = new Deno.Command(tool, options).spawn();
        // A program may end without reading its input.
        const fed = new Blob([bytes(stdin.join("")) as BlobPart]).stream().pipeTo(child.stdin).catch(() => {});
        const [{ code, stdout }] = await Promise.all([child.output(), fed]);
        return { code, stdout: binary(stdout) };
      });
      const ours = await outcomeOf(sample, (folder) => runTool([tool, ...args], { env, stdin, folder }));
      const input = JSON.stringify(sample);
      yield { input, theirs: JSON.stringify(theirs), ours: JSON.stringify(ours), refused: theirs[0] !== 0 };
    }
  };
}
