import { InlayError, type Span } from "../../base.ts";
import { codeOf, failure } from "../failure.ts";
import type { System } from "../system.ts";
import { fromUrl } from "./imports.ts";

/** The text that each file had when it was last imported. A runtime would go on giving that version. */
const imported = new Map<string, string | undefined>();
/** How often a file has been found changed. One count serves all modules, since they may share imports. */
let version = 0;

/** `texts` holds the module and each file that it imports, by real path. */
export async function importModule(
  system: System,
  path: string,
  real: string,
  texts: ReadonlyMap<string, string | undefined>,
): Promise<Record<string, unknown>> {
  if ([...texts].some(([file, text]) => imported.has(file) && imported.get(file) !== text)) version++;
  for (const [file, text] of texts) imported.set(file, text);
  const services = await system.services();
  try {
    return await waitFor(
      system,
      () => services.import(real, version > 0 ? `?version=${version}` : "", [...texts.keys()]),
    );
  } catch (thrown) {
    // Bun gathers syntax errors under a message that only counts them.
    const first = thrown instanceof AggregateError ? thrown.errors[0] : thrown;
    const cause: Error = typeof first?.message === "string" ? first : new Error(String(first));
    const code = codeOf(cause);
    if (code === "NotCapable") throw failure("load", path, cause);
    const reason = code === "ERR_UNKNOWN_FILE_EXTENSION"
      ? "this version of Node.js loads only JavaScript"
      : cause.message.replace(/\x1b\[[\d;]*m/g, "").split("\n", 1)[0].replace(/^SyntaxError: | at file:\S+:\d+$/g, "");
    const span = spanOfSyntaxError(cause, texts, (file) => file === real ? path : file);
    throw new InlayError("io", `cannot load ${JSON.stringify(path)}: ${reason}`, { cause, span });
  }
}

/** Where a syntax error lies among `texts`. Bun gives its `position`; the other runtimes name it in the message or stack. */
function spanOfSyntaxError(
  { name, message, stack, position }: Error & { position?: { file: string; line: number; column: number } },
  texts: ReadonlyMap<string, string | undefined>,
  nameOf: (file: string) => string,
): Span | undefined {
  if (!position && !`${name} ${message}`.includes("SyntaxError")) return undefined;
  const report = position ? `${position.file}:${position.line}:${position.column}` : `${message}\n${stack}`;
  for (const written of report.replace(/\x1b\[[\d;]*m|\?version=\d+/g, "").split("\n")) {
    const [, before, line, column = 1] = /^(.*?):(\d+)(?::(\d+))?\)?$/.exec(written) ?? [];
    if (before === undefined) continue;
    const spelt = (before.includes("file:") ? fromUrl(before) : before).replaceAll("\\", "/");
    const file = [...texts.keys()].find((each) => spelt.endsWith(each.replaceAll("\\", "/")));
    if (file === undefined) continue;
    const text = texts.get(file)!;
    const above = text.split("\n", Number(line) - 1).reduce((sum, { length }) => sum + length + 1, 0);
    const start = Math.min(above + Math.max(0, Number(column) - 1), text.length);
    return { source: { name: nameOf(file), text }, start, end: start };
  }
}

/** A runtime that has nothing left to wait for ends with status 0, as if all had gone well. */
export async function waitFor<T>(system: System, work: () => T): Promise<Awaited<T>> {
  const services = await system.services();
  let stop = (): void => {};
  const idle = new Promise<never>((_, reject) => {
    stop = services.onIdle(() => reject(new Error("its promise can never settle")));
  });
  try {
    return await Promise.race([work(), idle]);
  } finally {
    stop();
  }
}
