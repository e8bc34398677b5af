// jinjanator 26.1, the fork of j2cli that is kept up.
import type { Host } from "../../host/host.ts";
import { readYaml } from "../shared/jinja/data.ts";
import { readDotenv } from "./dotenv.ts";
import { FormatOptionError } from "./format_options.ts";
import { runVariant, type Variant } from "./run.ts";

const JINJANATE: Variant = {
  name: "jinjanate",
  version: "jinjanate 26.1.0",
  added: [],
  readEnv: readDotenv,
  readYaml,
  exitCodeOf: (error) => error instanceof FormatOptionError ? error.exitCode : error.kind === "usage" ? 2 : 1,
  warnsOfPipe: () => true,
};

export function jinjanate(args: readonly string[], host: Host): Promise<number> {
  return runVariant(JINJANATE, args, host);
}
