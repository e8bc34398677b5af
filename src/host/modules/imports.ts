// Finds the files that a user's module imports. No runtime tells of those that fail to load, so the text is searched.
import { ifPossible } from "../../base.ts";
import type { Paths } from "../paths.ts";
import type { FileInfo } from "../system.ts";

/** The part of the host that this needs. */
interface Files {
  readonly paths: Paths;
  cwd(): string;
  stat(path: string): FileInfo | undefined;
  realPath(path: string): string;
  readFile(path: string): Uint8Array;
}

/** A path in quotes after `from`, `import` or `require`. One in a comment counts too, which only costs a look. */
const IMPORT = /\b(?:from|import|require)\s*\(?\s*(["'`])(?:file:\/\/)?(\.{0,2}\/(?:(?!\1).)+)\1/g;
/** What Bun and `require` try after a path that is not there. */
const ENDINGS = [".ts", ".js", ".mjs", ".cjs", ".json", "/index.ts", "/index.js"];

/** The text of a module and of all that it imports by path, under each real path. A missing import has none. */
export function textsOfModule(
  files: Files,
  entry: string,
  onImport: (path: string) => void,
): Map<string, string | undefined> {
  const { paths } = files;
  const texts = new Map<string, string | undefined>();

  function read(path: string): void {
    const text = new TextDecoder().decode(files.readFile(path));
    const real = files.realPath(path);
    if (texts.has(real)) return;
    texts.set(real, text);
    // Imports start from the end of a link. Without one, they keep the short spelling of the module's own path.
    const folder = paths.dirname(paths.resolve(files.cwd(), path) === real ? path : real);
    if (path.endsWith(".json")) return;
    for (const [, , name] of text.matchAll(IMPORT)) {
      // If the module does need a file that cannot be read, importing the module fails too.
      ifPossible(() => follow(paths.isAbsolute(name) ? name : paths.join(folder, name), real));
    }
  }

  function follow(path: string, importer: string): void {
    const spellings = [path, fromUrl(path), path.replace(/js$/, "ts"), ...ENDINGS.map((ending) => path + ending)];
    const found = spellings.find((each) => files.stat(each)?.kind === "file");
    onImport(found ?? path);
    // A runtime remembers a failed import, so the file's coming must count as a change.
    texts.set(`${importer} -> ${path}`, found);
    if (found) read(found);
  }

  read(entry);
  return texts;
}

export function fromUrl(path: string): string {
  try {
    return decodeURIComponent(path.replace(/[?#][^/]*$/, ""));
  } catch {
    return path;
  }
}
