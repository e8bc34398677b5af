// Each run of the transcripts that the library can express gives the library the same text, error and warnings.
import assert from "node:assert/strict";
import { InlayError, merge, parseData, parseDefines, renderFile } from "../../mod.ts";
import * as syntaxes from "../../syntaxes.ts";
import { parseRequest } from "../../src/cli/request.ts";
import { formatOfPath } from "../../src/data/formats/table.ts";
import { runInlay } from "../compat/in_process.ts";
import { casesIn, replay } from "../support/transcript.ts";

const FOLDER = new URL("../fixtures/transcripts/", import.meta.url);
/** The flags that the library has an option or a function for. */
const SHARED =
  /^(-[tdIW]|-D|--(expand|ansible|escape|undefined|syntax|auto-indent|trim-blocks|lstrip-blocks|no-trailing-newline|newline|line-markers|synclines|message-format|yaml)|-W.*)$/;
/** These need to know the files, the flags or the role that the data came from. */
const COMMAND_ONLY =
  /^(unexpanded|number-spelling|printed-none|unused-define|dotted-key|not-a-list|ini-value|env-quotes|csv-.*)$/;

/** The library's call for a command line, if it has one. */
function callFor(args, env, scratch) {
  if (!args.every((arg) => arg[0] !== "-" || SHARED.test(arg)) || env.SOURCE_DATE_EPOCH) return undefined;
  const { job } = parseRequest(args);
  const ansible = args.includes("--ansible");
  const { input } = job.tasks[0];
  const expand = Boolean(job.expand || ansible);
  const defines = args.filter((_, i) => args[i - 1] === "-D");
  const isPlainFile = (path) => scratch.list().includes(path);
  if (!job.layers.every(({ source, under = [] }) => formatOfPath(source) && isPlainFile(source) && under.length < 2)) {
    return undefined;
  }
  if (input.path ? !isPlainFile(input.path) || (ansible && input.path.includes("templates/")) : input === "stdin") {
    return undefined;
  }
  // In the library all text in the data is a template, and Ansible's layers have been merged by the caller.
  if (expand && (defines.some((each) => /\{[{%]|^[^=]*[.[]/.test(each)) || job.layers.length > 1)) return undefined;
  return (onWarning) => {
    const yaml = job.yaml ?? (ansible ? "1.1" : undefined);
    const layers = job.layers.map(({ source, under }) => {
      const tree = parseData(scratch.read(source), formatOfPath(source), { yaml, name: source });
      return under ? { [under[0]]: tree } : tree;
    });
    const data = merge(...layers, parseDefines(defines));
    const syntax = syntaxes[args[args.indexOf("--syntax") + 1]];
    const options = { ...job.options, expand, ansible, syntax, env, lineMarkers: job.lineMarkers, onWarning };
    // Beside the other files, a template from -t finds them as it does from the command's working folder.
    if (!input.path) scratch.write(input.name, input.text);
    const includeDirs = [...job.includeDirs, "."].map((each) => scratch.at(each));
    return renderFile(scratch.at(input.path ?? input.name), data, {
      ...options,
      includeDirs,
      name: input.path ?? input.name,
    });
  };
}

const KNOWN_TO_DIFFER = [
  // parseData is not told that the data is for Ansible: it takes no banner before facts, and gives a date as text.
  "facts answer to both spellings",
  "dates and times are Python's",
  // These paths start at the working folder, which the tests of one process share.
  "password reads a file",
  "realpath follows links",
  // The library reads no settings of Ansible.
  "ansible.cfg",
  // The library gives text, and not bytes.
  "encodings are not mixed",
];

let compared = 0;

async function compare(args, env, scratch) {
  let call;
  try {
    call = callFor(args, env, scratch);
  } catch (error) {
    if (error.kind !== "usage") throw error;
  }
  if (!call) return;
  const plain = args.filter((arg) => !arg.startsWith("-W"));
  const { stdout, stderr, code } = await runInlay([...plain, "--message-format", "json"], {
    env,
    folder: scratch.path,
  });
  const messages = stderr.split("\n").filter(Boolean).map((line) => JSON.parse(line));
  const named = (names) => [...new Set(names)].filter((name) => !COMMAND_ONLY.test(name));
  const command = code === 0
    ? {
      text: new TextDecoder().decode(Uint8Array.from(stdout, (char) => char.charCodeAt(0))),
      warnings: named(messages.map(({ name }) => name)),
    }
    : { error: messages.find(({ severity }) => severity === "error").name };
  const warnings = [];
  let library;
  try {
    library = {
      text: (await call(({ name }) => warnings.push(name))).replaceAll(`${scratch.path}/`, ""),
      warnings: named(warnings),
    };
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    library = { error: error.kind };
  }
  assert.deepEqual(library, command, args.join(" "));
  compared++;
}

for (const file of Deno.readDirSync(FOLDER)) {
  for (const { name, body } of casesIn(Deno.readTextFileSync(new URL(file.name, FOLDER)))) {
    if (KNOWN_TO_DIFFER.some((start) => name.startsWith(start))) continue;
    Deno.test(`through the library: ${file.name}: ${name}`, async () => void await replay(body, compare));
  }
}

Deno.test("many runs of the transcripts went through the library", () => assert(compared > 100, `${compared}`));
