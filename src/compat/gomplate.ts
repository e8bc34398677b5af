// gomplate 0.5.
import { flag } from "../cli/arguments.ts";
import { guard } from "../cli/main.ts";
import type { ErrorKind } from "../base.ts";
import type { Host } from "../host/host.ts";
import type { Job } from "../job/job.ts";
import { goWith } from "../syntax/go/syntax.ts";
import { type Command, parseCommand, versionFlag } from "./command.ts";
import { GO_FLAG } from "./styles.ts";
import { datasourceFunctions, parseDatasource } from "./substitution/datasources.ts";
import { withEc2Functions } from "./substitution/ec2_functions.ts";
import { renderBytes } from "./substitution/render_bytes.ts";

interface Options {
  readonly sources: string[];
}

const COMMAND: Command<Options> = {
  usage: "gomplate [-d SOURCE]...",
  about: "Renders the Go template on stdin to stdout, and adds a newline.",
  flags: [
    flag("-d --datasource SOURCE", "ALIAS.json, ALIAS=PATH or ALIAS=file://PATH; repeatable", ({ sources }, text) => {
      sources.push(text);
    }),
  ],
  style: GO_FLAG,
  answers: [versionFlag("-v --version", "gomplate version 0.5.0")],
};

/** The failures of a running template, which exit 2. */
const AT_RUN_TIME: readonly ErrorKind[] = ["undefined", "not-found", "render", "limit"];

export function gomplate(args: readonly string[], host: Host): Promise<number> {
  return guard(host, async (reporter) => {
    const options: Options = { sources: [] };
    const words = await parseCommand(COMMAND, args, options, host);
    if (!words) return 0;
    if (["help", "h"].includes(words[0])) return gomplate(["--help"], host);
    const sources = new Map(options.sources.map((text) => parseDatasource(text, host.os === "windows")));
    const datasources = datasourceFunctions(sources, host);
    const template = host.readStdin();
    host.writeStdout(
      await withEc2Functions(host, (ec2) => {
        const settings: Partial<Job> = {
          syntax: () => Promise.resolve(goWith({ functions: { ...datasources, ...ec2 }, hasData: false })),
          environment: "apart",
          dialect: { finish: (text) => `${text}\n` },
        };
        return renderBytes(template, "<stdin>", settings, host, reporter);
      }),
    );
    return 0;
  }, ({ kind }) => AT_RUN_TIME.includes(kind) ? 2 : 1);
}
