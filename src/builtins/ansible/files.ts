import { type Builtin, filter, test, toText } from "../params.ts";

/** A test of what is at a path from the working folder. */
function pathTest(name: string, aliases: string[], doc: string, accepts: (kind?: string) => boolean): Builtin {
  return test({
    name,
    aliases,
    doc: `${doc} The path must lie in the folders that templates may read.`,
    example: [`{% set ca = none %}{{ "tls" if ca and ca is ${name} else "plain" }}`, "plain"],
    run(path): boolean {
      return accepts(this.files.kindOf(toText(path, "a path")));
    },
  });
}

export const heading = "Ansible: what is on the disk";
export const builtins: Builtin[] = [
  filter({
    name: "realpath",
    doc: "The absolute path, with its links followed. Each link must stay within the folders that templates may read.",
    example: [`{% set ca = none %}{{ ca | realpath if ca else "no file" }}`, "no file"],
    run(path): string {
      return this.files.realPath(toText(path, "a path"));
    },
  }),
  pathTest("exists", [], "Whether anything is at the path.", (kind) => kind !== undefined),
  pathTest("file", ["is_file"], "Whether the path is that of a regular file.", (kind) => kind === "file"),
  pathTest("directory", ["is_dir"], "Whether the path is that of a folder.", (kind) => kind === "folder"),
];
