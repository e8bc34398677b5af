// Finds e2j2's templates.
import type { Host } from "../../host/host.ts";
import { InlayError } from "../../base.ts";
import type { Options } from "./options.ts";

/** The file list, or else the real paths of the templates in the search list: in each folder, its files come first. */
export function findTemplates({ filelist, searchlist, extension, recursive }: Options, host: Host): string[] {
  if (filelist) return filelist;
  const found = new Set<string>();
  // Links may lead in a circle.
  const searched = new Set<string>();

  function search(given: string): void {
    const folder = host.realPath(given);
    if (searched.has(folder)) return;
    searched.add(folder);
    const inner: string[] = [];
    for (const { name, kind } of host.readDir(folder)) {
      if (!recursive && !name.endsWith(extension)) continue;
      const path = host.paths.join(folder, name);
      const target = kind === "link" ? unlessUnreadable(() => host.stat(path)?.kind) : kind;
      if (target === "folder") inner.push(path);
      else if (name.endsWith(extension)) found.add(kind === "link" && target ? host.realPath(path) : path);
    }
    if (recursive) { for (const path of inner) unlessUnreadable(() => search(path)); }
  }

  for (const folder of searchlist) {
    if (recursive) unlessUnreadable(() => search(folder));
    else search(folder);
  }
  return [...found];
}

function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InlayError && error.kind === "io") return undefined;
    throw error;
  }
}
