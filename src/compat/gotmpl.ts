import { type Flag, flag, usageError } from "../cli/arguments.ts";
import { guard } from "../cli/main.ts";
import { combine, didYouMean, InlayError, type Span } from "../base.ts";
import type { Host } from "../host/host.ts";
import { saveOutputs } from "../job/output/write.ts";
import { parseGoJson } from "../go/stdlib/json.ts";
import { goPrint } from "../go/stdlib/print.ts";
import { decodeRaw } from "../text/encoding.ts";
import { type Dict, dictEntries, isDict } from "../value/mod.ts";
import { type Command, parseCommand } from "./shared/command.ts";
import { environmentOf } from "./shared/environment.ts";
import { GO_FLAG } from "./shared/styles.ts";
import { bytesFrom, NOTHING, type Placeholder, scannerOf, substitute } from "./shared/substitution/scanner.ts";

interface Options {
  env: boolean;
  inplace?: boolean;
}

interface File {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const BOOLEANS = ["1", "t", "T", "true", "True", "TRUE", "0", "f", "F", "false", "False", "FALSE"];

function boolean(name: "env" | "inplace", help: string): Flag<Options> {
  const apply = (options: Options, word: string): boolean => options[name] = !/^[0f]/i.test(word);
  return flag(`-${name} BOOL`, help, apply, { takes: "optional", choices: BOOLEANS });
}

const COMMAND: Command<Options> = {
  usage: "gotmpl [-env=BOOL] [-inplace] [DATA.json...] [TEMPLATE]",
  about: "Prints the template with each ${NAME} replaced from the environment, else from the last DATA that has it.\n" +
    "If stdin is a pipe or a file, it is the template.",
  flags: [
    boolean("env", "Look in the environment, as is the default"),
    boolean("inplace", "Rewrite TEMPLATE instead of printing"),
  ],
  style: { ...GO_FLAG, answersAtOnce: true },
  helpOnStderr: true,
};

const SCAN = scannerOf(
  { open: "${", name: "any", close: "}" },
  { open: "\\$", name: "none", close: "" },
  { open: "\\\\", name: "none", close: "" },
);
const BACKSLASH = 0x5c;
/** Each report costs a pass over the template. */
const MOST_REPORTED = 20;

export function gotmpl(args: readonly string[], host: Host): Promise<number> {
  // Only a bad flag exits 2.
  let failureCode = 2;
  return guard(host, async () => {
    const options: Options = { env: true };
    const paths = await parseCommand(COMMAND, args, options, host);
    if (!paths) return 0;
    failureCode = 1;
    const files = paths.map((name) => ({ name, bytes: host.readFile(name) }));
    const template = options.inplace || host.stdinKind() !== "data" ? files.pop() : pipedTemplate(files, host);
    if (!template) throw usageError("name a template file", options.inplace ? undefined : "or pipe a template in");
    const values = new Map<string, string>();
    for (const file of files) {
      for (const [key, value] of dictEntries(objectIn(file))) values.set(`${key}`, goPrint(value ?? ""));
    }
    if (options.env) { for (const [name, value] of environmentOf(host)) values.set(name, value); }
    const bytes = render(template, values);
    if (options.inplace) await saveOutputs(host, [{ path: template.name, bytes }], { ifChanged: true });
    else host.writeStdout(bytes);
    return 0;
  }, () => failureCode);
}

/** Stdin; but if that is empty, the last of `files`, unless it is data. */
function pipedTemplate(files: File[], host: Host): File {
  const stdin = { name: "<stdin>", bytes: host.readStdin() };
  if (stdin.bytes.length > 0 || files.length === 0) return stdin;
  try {
    objectIn(files.at(-1)!);
    return stdin;
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    return files.pop()!;
  }
}

function objectIn({ name, bytes }: File): Dict {
  const value = parseGoJson(decodeRaw(bytes), `"${name}"`);
  if (isDict(value)) return value;
  throw new InlayError("data", `"${name}" must hold a JSON object`, { file: name });
}

function render({ name: file, bytes }: File, values: ReadonlyMap<string, string>): Uint8Array {
  const valueOf = bytesFrom(values);
  const faults = new Map<string | undefined, Placeholder>();
  const result = substitute(SCAN, bytes, (found) => {
    if (bytes[found.start] === BACKSLASH) return bytes.subarray(found.start + 1, found.end);
    const name = found.unclosed ? undefined : found.name;
    const value = name === undefined ? undefined : valueOf(name);
    if (!value && !faults.has(name) && faults.size < MOST_REPORTED) faults.set(name, found);
    return value ?? NOTHING;
  });
  if (faults.size === 0) return result;
  const source = { name: file, text: decodeRaw(bytes) };
  const offsetOf = (at: number): number => decodeRaw(bytes.subarray(0, at)).length;
  throw combine(Array.from(faults.values(), ({ name, start, end, unclosed }) => {
    const span: Span = { source, start: offsetOf(start), end: offsetOf(unclosed ? start + 2 : end) };
    return unclosed
      ? new InlayError("syntax", '"${" is never closed', { span, hint: 'add "}", or write \\$ for a dollar sign' })
      : new InlayError("undefined", `"${name}" is undefined`, { span, hint: didYouMean(name, values.keys()) });
  }));
}
