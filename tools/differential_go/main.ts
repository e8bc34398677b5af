// Compares the `go` syntax with Go's own text/template on generated templates. It needs `go` on PATH.
//   deno task differential:go [COUNT] [SEED]
import { InlayError, parseData, render } from "../../mod.ts";
import { go } from "../../src/syntax/go/go.ts";
import { fromBytes } from "../../src/syntax/golang/strings.ts";
import { Chance } from "../differential/chance.ts";
import { DATA, Templates } from "./templates.ts";

const MOST_SHOWN = 25;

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

const [count = 5000, seed = 1] = Deno.args.map(Number);
const maker = new Templates(new Chance(seed));
const templates = Array.from({ length: count }, () => maker.next());
const expected = await askGo(templates);
const data = parseData(DATA, "json");
const differences = templates.flatMap((template, i) => {
  const [outcome, detail = ""] = askInlay(template, data);
  // A difference that docs/syntaxes.md lists.
  if (detail.startsWith('"$" cannot')) return [];
  return outcome === expected[i]
    ? []
    : [`${JSON.stringify(template)}\n  Go:    ${expected[i]}\n  inlay: ${outcome} ${detail}`];
});
for (const text of differences.sort((a, b) => a.length - b.length).slice(0, MOST_SHOWN)) console.log(text);
const rendered = expected.filter((outcome) => outcome[0] === '"').length;
console.log(`${count} templates, of which Go renders ${rendered}; ${differences.length} differ`);
Deno.exit(differences.length > 0 ? 1 : 0);
