// The modules that are not embedded: plug-ins and what they import. launcher.c asks for each by its resolved name.
import { readAll } from "../bytes.ts";
import { attempt } from "../failure.ts";
import { posix } from "../paths.ts";
import { open } from "./files.ts";
import { lacking } from "./lacking.ts";
import { cText, native, textFrom } from "./native.ts";

/** It makes the engine take a changed file for a new module. */
const QUERY = /\?version=\d+$/;

function pathOf(name: string): string {
  return name.replace(QUERY, "");
}

/** The name of what `importer` imports as `name`. It gets the query of its importer, and so is renewed with it. */
export function resolve(name: string, importer: string): string {
  if (/^https?:/.test(name)) throw lacking("network");
  if (!/^(\.{0,2}|file:\/\/)\//.test(name)) throw lackingModule(name);
  const given = decodeURIComponent(name.replace(/^file:\/\/|[?#].*/g, ""));
  const path = posix.resolve(posix.dirname(importer), given);
  const real = attempt("import", path, () => textFrom((into) => native.realpath(cText(path), into)));
  return real + (QUERY.exec(importer)?.[0] ?? "");
}

function lackingModule(name: string): Error {
  return lacking(`packages or runtime modules, such as "${name}"`);
}

export function sourceOf(name: string): string {
  const path = pathOf(name);
  if (!path.startsWith("/")) throw lackingModule(path);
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
  Object.assign(meta, { url, filename, dirname: posix.dirname(filename), main: false });
}
