// Cases written as transcripts. `=== NAME` starts one, `--- PATH` a file (or `--- PATH -> TARGET` a link), and each
// `$ [NAME=VALUE...] inlay ARGS...` a run. Under a run stand its stdout and stderr, its exit code unless that is 0, and
// each file that it changed.
import { dirname } from "node:path";
import { binary, bytes, runInlay, utf8 } from "../compat/in_process.ts";
import { Scratch } from "./command.ts";

export function casesIn(text: string): { name: string; body: string }[] {
  return text.split(/^=== /m).slice(1).map((section) => {
    const [, name, body] = /^(.*)\n([^]*?)\n*$/.exec(section)!;
    return { name, body: `${body}\n` };
  });
}

/** `body` with what each run really gives under it. `instead` is called for each run in place of the command. */
export async function replay(body: string, instead?): Promise<string> {
  using scratch = new Scratch();
  let transcript = "";
  for (const part of body.split(/^(?=--- |\$ )/m)) {
    const [, line, rest] = /^(.*)\n([^]*)$/.exec(part)!;
    const [path, target] = line.slice(4).split(" -> ");
    if (line[0] === "$") transcript += `${line}\n${await run(line.slice(2), scratch, instead)}`;
    else {
      transcript += part;
      // `\xFC` stands for that byte.
      const content = utf8(rest).replace(/\\x([89A-F][\dA-F])/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
      Deno.mkdirSync(dirname(scratch.at(path)), { recursive: true });
      if (target) Deno.symlinkSync(target, scratch.at(path));
      else scratch.write(path, bytes(content));
    }
  }
  return transcript;
}

async function run(line: string, scratch: Scratch, instead?): Promise<string> {
  const words = line.match(/(?:'[^']*'|\S)+/g)!.map((word) => word.replaceAll("'", ""));
  const start = words.indexOf("inlay");
  const env = Object.fromEntries(words.slice(0, start).map((word) => word.split(/=(.*)/, 2)));
  if (instead) return await instead(words.slice(start + 1), env, scratch);
  const before = filesOf(scratch);
  const { code, stdout, stderr } = await runInlay(words.slice(start + 1), { env, folder: scratch.path });
  const changed = [...filesOf(scratch)].filter(([path, text]) => before.get(path) !== text);
  const lines = [stdout, stderr, code ? `(exit ${code})` : "", ...changed.map(([path, text]) => `(${path})\n${text}`)];
  return lines.filter(Boolean).map((text) => shown(text).replace(/\n?$/, "\n")).join("").replaceAll(
    scratch.path,
    "$PWD",
  );
}

function filesOf(scratch: Scratch): Map<string, string> {
  const files = scratch.list().filter((path) => Deno.lstatSync(scratch.at(path)).isFile);
  return new Map(files.map((path) => [path, binary(Deno.readFileSync(scratch.at(path)))]));
}

/** UTF-8 as text, and anything else with `\xFC` for each byte beyond ASCII. */
function shown(text: string): string {
  const decoded = new TextDecoder().decode(bytes(text));
  if (!decoded.includes("\ufffd")) return decoded;
  return text.replace(/[\x80-\xff]/g, (char) => `\\x${char.charCodeAt(0).toString(16).toUpperCase()}`);
}
