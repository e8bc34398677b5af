// The modules that are not embedded: plug-ins and what they import. launcher.c asks for each by its resolved name.
import { readAll } from "../bytes.ts";
import { attempt } from "../failure.ts";
import { open } from "./files.ts";
import { lacking } from "./lacking.ts";

/** A query makes the engine take a changed file for a new module. */
function pathOf(name: string): string {
  return name.replace(/\?version=\d+$/, "");
}

export function sourceOf(name: string): string {
  const path = pathOf(name);
  if (/^https?:/.test(path)) throw lacking("network");
  if (!path.startsWith("/")) throw lacking(`packages or runtime modules, such as "${path}"`);
  if (/\.[cm]?tsx?$/.test(path)) throw lacking("TypeScript");
  if (path.endsWith(".cjs")) throw lacking("CommonJS");
  const text = attempt("read", path, () => {
    const file = open(path, "read");
    try {
      return new TextDecoder().decode(readAll(file, JSON.stringify(path), file.size()));
    } finally {
      file.close();
    }
  });
  return path.endsWith(".json") ? `export default JSON.parse(${JSON.stringify(text)});` : text;
}

/** Fills in a module's `import.meta`. */
export function describe(meta: object, name: string): void {
  const filename = pathOf(name);
  const url = `file://${encodeURI(filename.toWellFormed()).replace(/[?#]/g, encodeURIComponent)}`;
  Object.assign(meta, { url, filename, dirname: filename.replace(/(?<=.)\/[^/]*$|(?<=^\/)[^/]*$/, ""), main: false });
}
