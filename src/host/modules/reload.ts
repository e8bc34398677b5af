// Makes a runtime load again the files that a module imports. A query on its URL renews only the module itself.
import modules from "node:module";

/** Gives a file that is imported by path the query of its importer. Node 20 gets this as text, so it stands alone. */
function withQuery<T extends { url: string }>(name: string, importer: string | undefined, found: T): T {
  const query = /\?version=\d+$/.exec(importer ?? "");
  const isPlainPath = /^(\.{0,2}\/|file:)/.test(name) && /^file:[^?#]*$/.test(found.url);
  return query && isPlainPath ? { ...found, url: found.url + query[0] } : found;
}

/** For each file, the query under which it was last loaded. */
const queries = new Map<string, string>();

/** Sees to it that the module that is next imported with `query` gets `files` as they are now. */
export function renew(files: readonly string[], query: string): void {
  if (queries.size === 0 && !("Bun" in globalThis)) passOnQueries();
  // This cache holds CommonJS modules, and on Bun all others too.
  const { cache } = modules.createRequire(files[0]);
  for (const file of files) {
    if (queries.get(file) !== query) delete cache[file];
    queries.set(file, query);
  }
}

function passOnQueries(): void {
  if (modules.registerHooks) {
    modules.registerHooks({
      resolve: (name, context, next) => withQuery(name, context.parentURL, next(name, context)),
    });
  } else {
    const hook = `export const resolve = async (name, context, next) =>
      (${withQuery})(name, context.parentURL, await next(name, context));`;
    modules.register(`data:text/javascript,${encodeURIComponent(hook)}`);
  }
}
