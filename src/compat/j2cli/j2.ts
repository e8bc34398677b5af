// j2cli 0.3.12, which also takes the flags that jinjanate has added.
import { strip } from "../../builtins/python/text.ts";
import type { Source } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import type { Dict, Value } from "../../value/mod.ts";
import { readYaml } from "../shared/jinja/data.ts";
import { runVariant, type Variant } from "./run.ts";

const J2: Variant = {
  name: "j2",
  version: "j2cli 0.3.12",
  takesModules: "many",
  added: ["filter:docker_link"],
  readEnv: readEnvText,
  readYaml: async (source) => await readYaml(source) ?? new Map(),
  exitCodeOf: () => 1,
  // j2cli is silent, and entrypoints give it whatever stdin they have. So only `-f env` is taken as a sign of a pipe.
  warnsOfPipe: ({ format }) => format === "env",
};

export function j2(args: readonly string[], host: Host): Promise<number> {
  // j2cli has no --format-option, so the start of that name is short for --format.
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const spelled = args.map((word, i) => i < end ? word.replace(/^--fo(?:r|rm|rma)?(?==|$)/, "--format") : word);
  return runVariant(J2, spelled, host);
}

/** Each line with `=` in it, cut there. Quotes and comments are plain text. */
export function readEnvText({ text }: Source): Dict {
  const variables = new Map<Value, Value>();
  for (const line of text.split("\n")) {
    const at = line.indexOf("=");
    if (at >= 0) variables.set(strip(line.slice(0, at), null), strip(line.slice(at + 1), null));
  }
  return variables;
}
