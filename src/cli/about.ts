import { VERSION } from "../version.ts";
import type { Request } from "./flags.ts";
import { helpText, manPage } from "./help.ts";

/** The text that a flag such as `--help` prints. */
export async function about(topic: NonNullable<Request["print"]>): Promise<string> {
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
      return (await import("./completions.ts")).COMPLETIONS[topic]();
  }
}
