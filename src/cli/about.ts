import { VERSION } from "../version.ts";
import type { Request } from "./flags.ts";
import { helpText, manPage } from "./help.ts";

/** Loads the names of the tools that `inlay as` runs. They lie in src/compat/, which this folder may not import. */
export type ToolNames = () => Promise<Iterable<string>>;

/** The text that a flag such as `--help` prints. */
export async function about(topic: NonNullable<Request["print"]>, toolNames: ToolNames): Promise<string> {
  switch (topic) {
    case "version":
      return `inlay ${VERSION}\n`;
    case "help":
      return helpText();
    case "man":
      return manPage();
    case "filters": {
      const { GROUPS } = await import("../builtins/groups.ts");
      const groups = await Promise.all(GROUPS.map((group) => group.load()));
      return (await import("../builtins/describe.ts")).listBuiltins(groups.flatMap(({ builtins }) => builtins));
    }
    default:
      return (await import("./completions.ts")).COMPLETIONS[topic]([...await toolNames()].join(" "));
  }
}
