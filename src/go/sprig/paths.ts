// Go's path package: paths with "/" between their names.
import { namesOf } from "../../builtins/python/posixpath.ts";
import { strip } from "../../builtins/python/text.ts";
import type { Functions } from "../stdlib/signature.ts";

export function cleanPath(path: string): string {
  return (path[0] === "/" ? "/" : "") + namesOf(path).join("/") || ".";
}

/** The path up to and with its last "/", and the rest. */
export function splitPath(path: string): [string, string] {
  const cut = path.lastIndexOf("/") + 1;
  return [path.slice(0, cut), path.slice(cut)];
}

function extension(path: string): string {
  const [, name] = splitPath(path);
  return name.includes(".") ? name.slice(name.lastIndexOf(".")) : "";
}

export const PATHS: Functions = {
  base: ["string", (path: string) => path === "" ? "." : splitPath(strip(path, "/", "end"))[1] || "/"],
  dir: ["string", (path: string) => cleanPath(splitPath(path)[0])],
  clean: ["string", cleanPath],
  ext: ["string", extension],
  isAbs: ["string", (path: string) => path[0] === "/"],
};
