import { type Builtin, test, toText } from "../params.ts";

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
  pathTest("exists", [], "Whether anything is at the path.", (kind) => kind !== undefined),
  pathTest("file", ["is_file"], "Whether the path is that of a regular file.", (kind) => kind === "file"),
  pathTest("directory", ["is_dir"], "Whether the path is that of a folder.", (kind) => kind === "folder"),
];
