import { checkSize } from "../../base.ts";
import { textOf, toArray, tuple, type Value } from "../../value/mod.ts";
import { type Builtin, filter, test, text, toText, wrongType } from "../params.ts";
import { namesOf, relativePath } from "../python/posixpath.ts";
import { isSequence } from "./lists.ts";

function pathOf(value: Value): string {
  return toText(value, "a path");
}

/** The folder and the last part. The folder loses the separators at its end, unless it is nothing else. */
function splitPath(path: string, separators: string): [string, string] {
  let cut = path.length;
  while (cut > 0 && !separators.includes(path[cut - 1])) cut--;
  let end = cut;
  while (end > 0 && separators.includes(path[end - 1])) end--;
  return [path.slice(0, end || cut), path.slice(cut)];
}

function splitDrive(value: Value): [string, string] {
  const path = pathOf(value);
  const [drive = ""] = /^[\\/]{2}(?:\?[\\/]UNC[\\/])?[^\\/]*(?:[\\/][^\\/]*)?|^[^]:/iu.exec(path) ?? [];
  return [drive, path.slice(drive.length)];
}

export const heading = "Ansible: paths";
export const builtins: Builtin[] = [
  filter({
    name: "basename",
    doc: "What follows the last slash of a path.",
    example: [`{{ "/etc/ssl/ca.pem" | basename }}`, "ca.pem"],
    run: (path) => splitPath(pathOf(path), "/")[1],
  }),
  filter({
    name: "dirname",
    doc: "What comes before the last slash of a path.",
    example: [`{{ "/etc/ssl/ca.pem" | dirname }}`, "/etc/ssl"],
    run: (path) => splitPath(pathOf(path), "/")[0],
  }),
  filter({
    name: "splitext",
    doc: "A path without its extension, and the extension.",
    example: [`{{ "ssl/ca.pem" | splitext }}`, "('ssl/ca', '.pem')"],
    run(value): Value {
      const path = pathOf(value);
      const name = splitPath(path, "/")[1].replace(/^\.+/, "");
      const cut = name.includes(".") ? path.lastIndexOf(".") : path.length;
      return tuple([path.slice(0, cut), path.slice(cut)]);
    },
  }),
  filter({
    name: "path_join",
    doc: "Joins a list of paths with slashes. An absolute one drops those before it.",
    example: [`{{ ["/srv", "www/", "app"] | path_join }}`, "/srv/www/app"],
    run(paths): string {
      if (!isSequence(paths)) return textOf(paths) ?? wrongType('the subject of "path_join"', "a list", paths);
      let joined = "";
      let slash = "";
      for (const part of toArray(paths).map(pathOf)) {
        joined = part[0] === "/" ? part : joined + slash + part;
        slash = part === "" || part.endsWith("/") ? "" : "/";
        checkSize(joined.length);
      }
      return joined;
    },
  }),
  filter({
    name: "normpath",
    doc: "A path without repeated slashes, `.` and needless `..`.",
    example: [`{{ "/srv//www/../app/" | normpath }}`, "/srv/app"],
    run(value): string {
      const path = pathOf(value);
      // POSIX gives exactly two leading slashes a meaning of their own.
      return /^(\/\/(?!\/)|\/?)/.exec(path)![0] + namesOf(path).join("/") || ".";
    },
  }),
  filter({
    name: "relpath",
    doc: "The way to a path from the folder `start`. Both are absolute, or both relative.",
    params: [text("start", ".")],
    example: [`{{ "/srv/app/log" | relpath("/srv/www") }}`, "../app/log"],
    run: relativePath,
  }),
  filter({
    name: "win_basename",
    doc: "The last part of a Windows path.",
    example: [String.raw`{{ "C:\\Temp\\a.txt" | win_basename }}`, "a.txt"],
    run: (path) => splitPath(splitDrive(path)[1], "\\/")[1],
  }),
  filter({
    name: "win_dirname",
    doc: "The folder of a Windows path.",
    example: [String.raw`{{ "C:\\Temp\\a.txt" | win_dirname }}`, "C:\\Temp"],
    run(path): string {
      const [drive, rest] = splitDrive(path);
      return drive + splitPath(rest, "\\/")[0];
    },
  }),
  filter({
    name: "win_splitdrive",
    doc: "The drive or share of a Windows path, and the rest.",
    example: [`{{ "C:/Temp" | win_splitdrive }}`, "('C:', '/Temp')"],
    run: (path) => tuple(splitDrive(path)),
  }),
  test({
    name: "abs",
    aliases: ["is_abs"],
    doc: "Whether a path starts with a slash.",
    example: [`{{ "etc/hosts" is abs }}`, "False"],
    run: (path) => pathOf(path).startsWith("/"),
  }),
];
