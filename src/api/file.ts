import { loadHost } from "../host/host.ts";
import { Inputs } from "../job/inputs.ts";
import { FileLoader } from "../job/render/loader.ts";
import { encodingNamed } from "../text/encoding.ts";
import { check, checkOptions, type Rule, RULES, TEXT } from "./check.ts";
import type { Options } from "./options.ts";
import { setupOf } from "./setup.ts";
import { type Data, templateOf } from "./template.ts";

/** The options of {@linkcode renderFile}. */
export interface FileOptions extends Options {
  /** Where includes are looked for, after the template's own folder. */
  includeDirs?: readonly string[];
  /** The encoding of files that have no byte-order mark; UTF-8 by default. */
  encoding?: string;
}

/**
 * Renders a template file, finding its includes as the command does.
 *
 * @throws {InlayError} By rejecting, with all that {@linkcode render} throws, and with these kinds:
 * - `io`, if `path` is not there, or it or an included file cannot be read.
 * - `not-found`, if an included file is not there.
 * - `permission`, if Deno may not read a file, or the template asks for one outside its own folder, `includeDirs` and
 *   the working folder.
 * - `data`, if a file is in UTF-32, or is not valid in the UTF-16 that it seems or is said to be in.
 * - `usage`, if `encoding` is not known.
 *
 * @example
 * ```ts
 * import { renderFile } from "@inlay/inlay";
 * import assert from "node:assert/strict";
 *
 * const data = { site: { name: "shop" }, tls: { folder: "/etc/tls", protocols: ["TLSv1.3"] } };
 * const text = await renderFile("examples/nginx/partials/tls.j2", data);
 * assert.match(text, /ssl_certificate \/etc\/tls\/shop.pem;/);
 * ```
 */
export async function renderFile(path: string, data: Data = {}, options: FileOptions = {}): Promise<string> {
  check("the template's path", path, TEXT);
  checkOptions(options, RULES satisfies Record<keyof FileOptions, Rule>);
  const host = await loadHost();
  const inputs = new Inputs(host, options.encoding === undefined ? undefined : encodingNamed(options.encoding));
  const source = inputs.template({ path });
  const folders = [inputs.folderOf({ path }), ...options.includeDirs ?? []];
  const setup = setupOf(options, new FileLoader(inputs, folders), folders);
  return templateOf({ ...source, name: options.name ?? source.name }, setup).render(data);
}
