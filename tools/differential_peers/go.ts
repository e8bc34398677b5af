// The `go` syntax against Go's own text/template and Sprig, as Debian's golang-github-masterminds-sprig-dev has it.
import { InlayError, type Options, parseData, render } from "../../mod.ts";
import { go } from "../../src/api/go.ts";
import { fromBytes } from "../../src/go/stdlib/strings.ts";
import { denoSystem } from "../../src/host/deno/system.ts";
import { createHost } from "../../src/host/host.ts";
import { DATA, Templates } from "./go_templates.ts";
import type { Peer, Trial } from "./peer.ts";
import { ENV, sprigTemplate } from "./sprig_templates.ts";

interface Outcome {
  readonly bytes: string | null;
  readonly stage: string;
  readonly error: string;
}

/** The errors, Go's or inlay's, that show one of the differences which docs/syntaxes.md lists. */
const KNOWN = [
  /^"\$" cannot/,
  /range can't iterate over -?\d+$/,
  /expected int; got int64/,
  /^the text is not Base|^the regular expression is not valid/,
  /eepCopy: .* on zero Value$/,
  /improper constraint: .*>= .*, <= /,
];

async function askGo(templates: string[], { env, undefined: mode }: Options): Promise<Outcome[]> {
  const child = new Deno.Command("go", {
    args: ["run", "oracle.go"],
    cwd: import.meta.dirname,
    env: { GO111MODULE: "off", GOPATH: Deno.env.get("GOPATH") ?? "/usr/share/gocode", ...env as typeof ENV },
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const rest = JSON.stringify({ templates, env, missingKey: mode === "empty" ? "zero" : "error" });
  const request = new Blob([`{"data": ${DATA}, ${rest.slice(1)}`]);
  const [{ stdout }] = await Promise.all([child.output(), request.stream().pipeTo(child.stdin)]);
  return JSON.parse(new TextDecoder().decode(stdout));
}

function askInlay(template: string, data: object, options: Options): [outcome: string, detail?: string] {
  try {
    return [JSON.stringify(render(template, data, { ...options, syntax: go }))];
  } catch (error) {
    if (!(error instanceof InlayError)) return [`crash: ${error}`];
    return [error.kind === "syntax" ? "parse error" : "run error", error.message];
  }
}

async function* compare(templates: string[], options: Options): AsyncIterable<Trial> {
  const data = parseData(DATA, "json");
  for (const [i, { bytes, stage, error }] of (await askGo(templates, options)).entries()) {
    const theirs = stage ? `${stage} error` : JSON.stringify(fromBytes(atob(bytes ?? "")));
    const [ours, detail = error] = askInlay(templates[i], data, options);
    if (theirs !== ours && KNOWN.some((known) => known.test(detail))) continue;
    yield { input: JSON.stringify(templates[i]), theirs, ours, refused: stage !== "", detail };
  }
}

export const goPeer: Peer = (chance, count) => {
  const maker = new Templates(chance);
  return compare(Array.from({ length: count }, () => maker.next()), {});
};

export const sprigPeer: Peer = async function* (chance, count) {
  // As in the command, the zones are those of the system's files, which Go reads too.
  await createHost(denoSystem()).prepare();
  yield* compare(Array.from({ length: count }, () => sprigTemplate(chance)), { env: ENV, undefined: "empty" });
};
