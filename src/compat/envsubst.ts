// GNU envsubst: a filter that holds no more of its input than one chunk.
import { flag, usageError } from "../cli/arguments.ts";
import { guard } from "../cli/main.ts";
import type { Host } from "../host/host.ts";
import { encodeText } from "../text/encoding.ts";
import { VERSION } from "../version.ts";
import { type Command, parseCommand, versionFlag } from "./shared/command.ts";
import { environmentOf } from "./shared/environment.ts";
import { GNU } from "./shared/styles.ts";
import { bytesFrom, nameEnd, namesIn, NOTHING, type Replace, scannerOf, Sink } from "./shared/substitution/scanner.ts";

interface Options {
  variables?: boolean;
}

const COMMAND: Command<Options> = {
  usage: "envsubst [OPTION] [SHELL-FORMAT]",
  about: "Copies stdin to stdout, with each $NAME and ${NAME} replaced from the environment.\n" +
    "With SHELL-FORMAT, only the names that it refers to are replaced.",
  flags: [
    flag("-v --variables", "Print the names in SHELL-FORMAT instead", (options) => options.variables = true),
  ],
  style: GNU,
  answers: [versionFlag("-V --version", `envsubst (inlay) ${VERSION}`)],
};

const SCAN = scannerOf({ open: "${", name: "word", close: "}" }, { open: "$", name: "word", close: "" });
const CHUNK = 64 * 1024;
const [OPEN_BRACE, CLOSE_BRACE] = [0x7b, 0x7d];

export function envsubst(args: readonly string[], host: Host): Promise<number> {
  return guard(host, async () => {
    const options: Options = {};
    const words = await parseCommand(COMMAND, args, options, host);
    if (!words) return 0;
    const [format, extra] = words;
    if (extra !== undefined) throw usageError("too many arguments", "quote SHELL-FORMAT as one word: '$A $B'");
    const listed = format === undefined ? undefined : namesIn(SCAN, encodeText(format));
    if (options.variables) {
      if (!listed) throw usageError("--variables needs a SHELL-FORMAT");
      host.writeStdout(encodeText(listed.map((name) => `${name}\n`).join("")));
    } else {
      const env = environmentOf(host);
      filter(host, listed ? new Map(listed.map((name) => [name, env.get(name) ?? ""])) : env, !listed);
    }
    return 0;
  }, () => 1);
}

/** A reference to a name that `values` lacks is dropped if `blank`, and else stays. */
function filter(host: Host, values: ReadonlyMap<string, string>, blank: boolean): void {
  const valueOf = bytesFrom(values);
  const replace: Replace = ({ name }) => valueOf(name) ?? (blank ? NOTHING : undefined);
  const longest = [...values.keys()].reduce((most, name) => Math.max(most, name.length), 0) + "${".length;
  const buffer = new Uint8Array(longest + CHUNK);
  const sink = new Sink(2 * CHUNK, (bytes) => host.writeStdout(bytes));
  let ended = false;

  /** Reads on after `kept` bytes. What is done goes out first, since the input may be slow. */
  function read(kept: number): Uint8Array {
    host.writeStdout(sink.take());
    const count = host.readStdinChunk(buffer.subarray(kept));
    ended = count === 0;
    return buffer.subarray(0, kept + count);
  }

  /** Deals with an unfinished reference that is too long to have a value, and gives the input that follows it. */
  function passLongName(bytes: Uint8Array): Uint8Array {
    const braced = bytes[1] === OPEN_BRACE;
    // Only the byte after the name tells whether `${NAME` is text, so this alone must be held.
    const held: Uint8Array[] = [];
    for (let end = bytes.length;; end = nameEnd(bytes = read(0), 0)) {
      if (!blank) sink.add(bytes, 0, end);
      else if (braced) held.push(bytes.slice(0, end));
      if (end === bytes.length && !ended) continue;
      if (blank && braced && bytes[end] === CLOSE_BRACE) return bytes.subarray(end + 1);
      for (const piece of held) sink.add(piece);
      return bytes.subarray(end);
    }
  }

  for (let bytes = read(0);;) {
    const rest = bytes.subarray(SCAN(bytes, replace, sink, !ended));
    if (ended) return host.writeStdout(sink.take());
    if (rest.length > longest) bytes = passLongName(rest);
    else {
      buffer.set(rest);
      bytes = read(rest.length);
    }
  }
}
