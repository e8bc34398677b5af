/**
 * Jinja templates with the same bytes as Jinja2, over data from JSON, YAML, TOML, CSV, XML and other files.
 *
 * @example
 * ```ts
 * import { merge, parseData, parseDefines, render } from "@inlay/inlay";
 * import assert from "node:assert/strict";
 *
 * const data = merge(parseData("db: {host: localhost, port: 5432}", "yaml"), parseDefines(["db.host=pg1"]));
 * assert.equal(render("{{ db.host }}:{{ db.port }}", data), "pg1:5432");
 * ```
 *
 * @module
 */
export { merge, parseData, parseDefines, type ParseOptions, type Tree } from "./src/api/data.ts";
export { type FileOptions, renderFile } from "./src/api/file.ts";
export { lint } from "./src/api/lint.ts";
export type { Options, Syntax } from "./src/api/options.ts";
export { compile, type Data, render, type Template } from "./src/api/template.ts";
export type { DataFormat } from "./src/data/formats/all.ts";
export type { Part, RenderOptions, TextOptions } from "./src/engine/settings.ts";
export type { Diagnostic } from "./src/diagnostics.ts";
export { type ErrorKind, InlayError } from "./src/errors.ts";

// Running the package's root must not pass for a render. A program that bundles the library is "main" too, but its URL
// is not that of this file.
if (import.meta.main && import.meta.url.endsWith("/mod.ts")) {
  console.error("error: this is inlay's library, not its command\n   = add /cli: deno run jsr:@inlay/inlay/cli");
  globalThis.process.exitCode = 2;
}
