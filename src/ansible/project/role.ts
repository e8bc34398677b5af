// Roles on the disk, and the files of variables in them.
import { InlayError } from "../../base.ts";
import type { Inputs } from "../../job/inputs.ts";

const PARTS = ["tasks", "defaults", "vars", "meta", "handlers"];
/** The endings of a file of variables, in the order in which Ansible tries them in a role. */
const ENDINGS = [".yml", ".yaml", ".json", ""];

export interface Role {
  /** Its folder, as the command line leads to it. */
  readonly folder: string;
  readonly absolute: string;
  readonly name: string;
}

export function roleAt(folder: string, { host }: Inputs): Role {
  const absolute = host.paths.resolve(host.cwd(), folder);
  return { folder, absolute, name: host.paths.basename(absolute) };
}

function isRole({ folder, absolute }: Role, { host }: Inputs): boolean {
  const { paths } = host;
  return paths.basename(paths.dirname(absolute)) === "roles" ||
    PARTS.some((part) => host.stat(paths.join(folder, part))?.kind === "folder");
}

/** The role in whose `templates/` the file or folder at `path` lies, if any. */
export function roleOf(path: string | undefined, inputs: Inputs): Role | undefined {
  if (path === undefined) return undefined;
  const { host } = inputs;
  const { paths } = host;
  for (let at = paths.resolve(host.cwd(), path); paths.dirname(at) !== at; at = paths.dirname(at)) {
    if (paths.basename(at) !== "templates") continue;
    const absolute = paths.dirname(at);
    const role = roleAt(paths.isAbsolute(path) ? absolute : paths.relative(host.cwd(), absolute) || ".", inputs);
    if (isRole(role, inputs)) return role;
  }
}

function rolesWithin(folder: string, inputs: Inputs): Role[] {
  const { host } = inputs;
  return host.readDir(folder).filter(({ name }) => name[0] !== ".").map(({ name }) => host.paths.join(folder, name))
    .filter((path) => host.stat(path)?.kind === "folder").map((path) => roleAt(path, inputs))
    .filter((role) => isRole(role, inputs));
}

/** What --role names: the role at `folder`, or the roles in it by their names' order. */
export function rolesIn(folder: string, inputs: Inputs): Role[] {
  const role = roleAt(folder, inputs);
  const isFolder = inputs.look(folder)?.kind === "folder";
  const roles = !isFolder ? [] : role.name !== "roles" && isRole(role, inputs) ? [role] : rolesWithin(folder, inputs);
  if (roles.length > 0) return roles;
  throw new InlayError("not-found", `"${folder}" is neither a role nor a folder of roles`, {
    hint: "--role takes a folder, such as roles/common",
  });
}

/** The file at `path`, or the files of variables at any depth in the folder there, in Ansible's order. */
export function variableFilesAt(path: string, inputs: Inputs): string[] {
  if (inputs.look(path)?.kind !== "folder") return [path];
  const { host } = inputs;
  return host.readDir(path).filter(({ name }) => name[0] !== "." && !name.endsWith("~")).flatMap(({ name }) => {
    const ending = /\.[^.]*$/.exec(name)?.[0] ?? "";
    const entry = host.paths.join(path, name);
    const isTaken = host.stat(entry)?.kind === "folder" ? ending === "" : ENDINGS.includes(ending);
    return isTaken ? variableFilesAt(entry, inputs) : [];
  });
}

/** The files of `main` in a part of a role, such as `defaults`. */
export function mainFiles({ folder }: Role, part: string, inputs: Inputs): string[] {
  const main = ENDINGS.map((ending) => inputs.host.paths.join(folder, part, `main${ending}`))
    .find((path) => inputs.lookForOptional(path));
  return main === undefined ? [] : variableFilesAt(main, inputs);
}

/** The first role beside `own` whose `defaults` or `vars` have the key `name`. It only searches their text. */
export function neighbourDefining(name: string, own: Role, inputs: Inputs): Role | undefined {
  const key = new RegExp(`^(?:\\{?\\s*"|'?)${name}["']?[ \\t]*:`, "m");
  const defines = (role: Role): boolean =>
    ["defaults", "vars"].flatMap((part) => mainFiles(role, part, inputs))
      .some((path) => key.test(inputs.template({ path }).text));
  try {
    return rolesWithin(inputs.host.paths.join(own.folder, ".."), inputs)
      .find((role) => role.absolute !== own.absolute && defines(role));
  } catch (error) {
    // A neighbour that cannot be read must not hide the error that this is a hint for.
    if (error instanceof InlayError) return undefined;
    throw error;
  }
}
