// The role that a template belongs to.
import type { Inputs } from "../job/inputs.ts";

const PARTS = ["tasks", "defaults", "vars", "meta", "handlers"];
const ENDINGS = [".yml", ".yaml", ".json", ""];

export interface Role {
  /** Its folder, as the template's path leads to it. */
  readonly folder: string;
  readonly absolute: string;
  readonly name: string;
}

/** The role in whose `templates/` the file or folder at `path` lies, if any. */
export function roleOf(path: string | undefined, { host }: Inputs): Role | undefined {
  if (path === undefined) return undefined;
  const { paths } = host;
  for (let at = paths.resolve(host.cwd(), path); paths.dirname(at) !== at; at = paths.dirname(at)) {
    if (paths.basename(at) !== "templates") continue;
    const absolute = paths.dirname(at);
    const folder = paths.isAbsolute(path) ? absolute : paths.relative(host.cwd(), absolute) || ".";
    const isRole = paths.basename(paths.dirname(absolute)) === "roles" ||
      PARTS.some((part) => host.stat(paths.join(folder, part))?.kind === "folder");
    if (isRole) return { folder, absolute, name: paths.basename(absolute) };
  }
}

/** The files of a role's `defaults/main` or `vars/main`, in Ansible's order. */
export function variableFiles({ folder }: Role, part: "defaults" | "vars", inputs: Inputs): string[] {
  const { host } = inputs;
  const within = (path: string): string[] => {
    if (inputs.look(path)?.kind !== "folder") return [path];
    return host.readDir(path).filter(({ name }) => name[0] !== "." && !name.endsWith("~")).flatMap(({ name }) => {
      const ending = /\.[^.]*$/.exec(name)?.[0] ?? "";
      const entry = host.paths.join(path, name);
      return (host.stat(entry)?.kind === "folder" ? ending === "" : ENDINGS.includes(ending)) ? within(entry) : [];
    });
  };
  const main = ENDINGS.map((ending) => host.paths.join(folder, part, `main${ending}`))
    .find((path) => inputs.lookForOptional(path));
  return main === undefined ? [] : within(main);
}
