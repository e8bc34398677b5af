// Roles on the disk, and the files of variables in them.
import { InlayError, type Warning } from "../../base.ts";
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
  // A role in a subfolder of `roles/` has its path from there as its name.
  const path = host.paths.relative(host.cwd(), absolute).replaceAll("\\", "/");
  return { folder, absolute, name: /^roles\/(?!.*\/roles\/)(.+)/.exec(path)?.[1] ?? host.paths.basename(absolute) };
}

function hasPart(folder: string, { host }: Inputs): boolean {
  return PARTS.some((part) => host.stat(host.paths.join(folder, part))?.kind === "folder");
}

function isRole({ folder, absolute }: Role, inputs: Inputs): boolean {
  const { paths } = inputs.host;
  return paths.basename(paths.dirname(absolute)) === "roles" || hasPart(folder, inputs);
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

/** The roles in `folder`, and those in its subfolders that only group roles, as `roles/kubernetes/` may. */
function rolesWithin(folder: string, inputs: Inputs, depth = 2): Role[] {
  const { host } = inputs;
  return host.readDir(folder).filter(({ name }) => name[0] !== ".").map(({ name }) => host.paths.join(folder, name))
    .filter((path) => host.stat(path)?.kind === "folder")
    .flatMap((path) =>
      hasPart(path, inputs) ? roleAt(path, inputs) : depth > 0 ? rolesWithin(path, inputs, depth - 1) : []
    );
}

/** The role at `folder`, or else the roles in it by their names' order. */
function rolesAt(folder: string, inputs: Inputs): Role[] {
  const role = roleAt(folder, inputs);
  return role.name !== "roles" && hasPart(folder, inputs) ? [role] : rolesWithin(folder, inputs);
}

/** The problem, if `folder` holds the templates of a role that has variables, since those would be rendered without them. */
export function wholeRoles(folder: string, inputs: Inputs): Warning | undefined {
  const { host } = inputs;
  const role = rolesAt(folder, inputs).find((each) =>
    host.stat(host.paths.join(each.folder, "templates")) &&
    ["defaults", "vars", "meta"].some((part) => mainFiles(each, part, inputs).length > 0)
  );
  return role && {
    name: "whole-role",
    message: `"${folder}" holds more than the templates of one role, so no role's variables are read`,
    hint: `render each role by itself, as in: inlay ${host.paths.join(role.folder, "templates")}`,
  };
}

/** What --role names. */
export function rolesIn(folder: string, inputs: Inputs): Role[] {
  const roles = inputs.look(folder)?.kind === "folder" ? rolesAt(folder, inputs) : [];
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

/**
 * A hint at the file that defines `name`: one of `own` that a task may include, or one of a role beside it. This only
 * searches their text.
 */
export function hintAtUnread(name: string, own: Role, inputs: Inputs): string | undefined {
  const { join } = inputs.host.paths;
  const key = new RegExp(`^(?:\\{?\\s*"|'?)${name}["']?[ \\t]*:`, "m");
  const hasKey = (path: string): boolean => key.test(inputs.template({ path }).text);
  try {
    const vars = join(own.folder, "vars");
    const files = inputs.look(vars) ? variableFilesAt(vars, inputs).filter(hasKey) : [];
    if (files.length > 0) return `if a task includes a file that defines it, name that too: ${files.join(" or ")}`;
    const home = own.name.replace(/[^/]+/g, "..");
    const role = rolesWithin(join(own.folder, home), inputs).find((role) =>
      role.absolute !== own.absolute && ["defaults", "vars"].some((part) => mainFiles(role, part, inputs).some(hasKey))
    );
    return role && `the role "${role.name}" defines it; if that is in the same play, pass --role ${role.folder}`;
  } catch (error) {
    // A neighbour that cannot be read must not hide the error that this is a hint for.
    if (error instanceof InlayError) return undefined;
    throw error;
  }
}
