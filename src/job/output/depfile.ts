import { InlayError } from "../../base.ts";
import type { Inputs } from "../inputs.ts";
import type { Output } from "./write.ts";

/**
 * A Make rule by which the outputs depend on all that was read. Each input also gets an empty rule of its own, so
 * that deleting one does not stop the next build.
 */
export function depfileOf(path: string, outputs: readonly Output[], { host, seen }: Inputs): Output {
  const { paths } = host;
  const cwd = host.cwd();
  const made = new Set(outputs.map(({ path }) => paths.resolve(cwd, path)));
  const own = paths.resolve(cwd, path);
  if (made.has(own)) throw new InlayError("usage", `the depfile "${path}" is also an output`);
  if ([...seen].some(([input, info]) => info?.kind === "file" && paths.resolve(cwd, input) === own)) {
    throw new InlayError("usage", `the depfile "${path}" is also an input`);
  }
  const read = [...seen].filter(([path, info]) => {
    const absolute = paths.resolve(cwd, path);
    // A folder's time shows a file added to it, but is of no use if writing the outputs changes it too.
    if (info?.kind === "folder") return ![...made].some((output) => paths.isInside(absolute, output));
    return info?.kind === "file" && !made.has(absolute);
  });
  const spell = (path: string): string => paths.separator === "/" ? path : path.replaceAll("\\", "/");
  const needs = [...new Set(read.map(([path]) => spell(path)))];
  const targets = outputs.map(({ path }) => escapeForMake(spell(path), true)).join(" ");
  const rule = [`${targets}:`, ...needs.map((path) => escapeForMake(path, false))].join(" \\\n  ");
  const empty = needs.map((path) => `\n${escapeForMake(path, true)}:\n`).join("");
  return { path, bytes: new TextEncoder().encode(`${rule}\n${empty}`) };
}

function escapeForMake(path: string, target: boolean): string {
  if (/[\n\r\t;]|\\$/.test(path)) {
    throw new InlayError("io", `a depfile cannot name ${JSON.stringify(path)}`, {
      hint: "Make has no way to write a line end, a tab, a semicolon or a last backslash in a name",
    });
  }
  const drive = /^[A-Za-z]:\//.exec(path)?.[0] ?? "";
  const special = target ? /(\\*)([ #:%])/g : /(\\*)([ #:|])/g;
  // Make takes any "=" on a rule's line for an assignment, unless it comes out of an expansion.
  return drive +
    path.slice(drive.length).replaceAll("$", "$$$$").replace(special, "$1$1\\$2").replaceAll("=", "$(strip =)");
}
