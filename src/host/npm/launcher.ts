// The `inlay` command of the npm package. It is built as CommonJS, which Node starts sooner than a module.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { openCache } from "./code_cache.ts";

declare const __dirname: string;
declare function require(name: string): unknown;

/** The value of `command.js`, the bundle. A `Script` can neither require nor import, so it is handed both. */
type Command = (require: (name: string) => unknown, importModule: (url: string) => Promise<unknown>) => void;

const { process } = globalThis;
const filename = `${__dirname}/command.js`;
const source = readFileSync(filename);
// Bun has another engine, and Deno would ask for permissions.
const cache = process.versions.bun || process.versions.deno ? undefined : openCache(source);
const script = new Script(source.toString(), { filename, cachedData: cache?.code });

// By the end of a run, V8 has also compiled the functions that the run called.
if (cache && (!cache.code || script.cachedDataRejected)) {
  process.on("exit", () => cache.save(script.createCachedData()));
}

const command: Command = script.runInThisContext();
command(require, (url) => import(url));
