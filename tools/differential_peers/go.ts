// The `go` syntax against Go's own text/template.
import { InlayError, parseData, render } from "../../mod.ts";
import { go } from "../../src/syntax/go/go.ts";
import { fromBytes } from "../../src/syntax/go_stdlib/strings.ts";
import type { Chance } from "../differential/chance.ts";
import { DATA, Templates } from "./go_templates.ts";
import type { Trial } from "./peer.ts";

async function askGo(templates: string[]): Promise<string[]> {
  const args = ["run", "oracle.go"];
  const child = new Deno.Command("go", { args, cwd: import.meta.dirname, stdin: "piped", stdout: "piped" }).spawn();
  const request = new Blob([`{"data": ${DATA}, "templates": ${JSON.stringify(templates)}}`]);
  const [{ stdout }] = await Promise.all([child.output(), request.stream().pipeTo(child.stdin)]);
  const outcomes: { bytes: string | null; stage: string }[] = JSON.parse(new TextDecoder().decode(stdout));
  return outcomes.map(({ bytes, stage }) => stage ? `${stage} error` : JSON.stringify(fromBytes(atob(bytes ?? ""))));
}

function askInlay(template: string, data: object): [outcome: string, detail?: string] {
  try {
    return [JSON.stringify(render(template, data, { syntax: go }))];
  } catch (error) {
    if (!(error instanceof InlayError)) return [`crash: ${error}`];
    return [error.kind === "syntax" ? "parse error" : "run error", error.message];
  }
}

export async function* goPeer(chance: Chance, count: number): AsyncIterable<Trial> {
  const maker = new Templates(chance);
  const templates = Array.from({ length: count }, () => maker.next());
  const data = parseData(DATA, "json");
  for (const [i, theirs] of (await askGo(templates)).entries()) {
    const [ours, detail] = askInlay(templates[i], data);
    // A difference that docs/syntaxes.md lists.
    if (detail?.startsWith('"$" cannot')) continue;
    yield { input: JSON.stringify(templates[i]), theirs, ours, refused: theirs[0] !== '"', detail };
  }
}
