// POSIX paths as text, without looking at the disk.
import { fail } from "../../base.ts";
import { splitAt, type Value } from "../../value/mod.ts";
import { toText } from "../params.ts";

/** The names in a path once `.` and `..` are worked out. A relative path may still start with `..`. */
export function namesOf(path: string): string[] {
  const names: string[] = [];
  for (const name of splitAt(path, /\//)) {
    if (name === "" || name === ".") continue;
    if (name === ".." && (names.length > 0 ? names.at(-1) !== ".." : path[0] === "/")) names.pop();
    else names.push(name);
  }
  return names;
}

export function relativePath(value: Value, start: string): string {
  const paths = [toText(value, "a path"), start];
  const [to, from] = paths.map(namesOf);
  let shared = 0;
  while (shared < to.length && to[shared] === from[shared]) shared++;
  if (paths[0].startsWith("/") !== paths[1].startsWith("/") || from[shared] === "..") {
    fail("the result would depend on the working folder", 'give "relpath" two absolute paths');
  }
  return [...from.slice(shared).fill(".."), ...to.slice(shared)].join("/") || ".";
}
