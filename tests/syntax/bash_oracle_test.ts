// Generated references give what they give in bash within double quotes, or an error.
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { InlayError, render } from "../../mod.ts";
import { escapeShell } from "../../src/escape/escapers.ts";
import { bash } from "../../syntaxes.ts";

const DATA = { V: "ab/a.b-Éé*ß😀 1&a", W: "aXb]a\\b", E: "", P: "a*", R: "<&\\&\\\\>", A: "#a", N: "2", M: "-3" };

const oneOf = (text: string) => fc.constantFrom(...text.split(" "));
const run = (part: fc.Arbitrary<string>) => fc.array(part, { maxLength: 3 }).map((parts) => parts.join(""));
const row = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(""));

const name = oneOf("${V ${V ${V ${W ${W ${E ${U");
const end = fc.constant("}");
// Names have braces, because in a default bash reads `"$R"b` as `$Rb`.
const word = run(
  oneOf(
    String.raw`a b é & \& \\ \a \} \/ \$ \" '&' "&" '}' "}" "a\b" "'" '$N' ＄{R} "＄{R}" ＄{E} ＄{U} $'\t' / * ＄{P}`
      .replaceAll("＄", "$"),
  ),
);
const pattern = run(fc.oneof(
  oneOf(String.raw`a b * * ? . \/ é 😀 \* '*' "*" "?" \\ $P "$P" $A "$A" $E # % ] - & $'\x61'`),
  oneOf(String.raw`[ab] [!a] [^a-c] []a] [a\]] [a-] [é-ü] ["a-c"] [[:alpha:]] [![:lower:]] [[:upper:][:digit:]]`),
  oneOf("[[:punct:]] [[:space:]] [[:alnum:]_] ${U:-*} ${U:-'*'} \"${U:-*}\" ${V:0:1} ${E:=\\*}"),
));
// bash searches wrongly for a pattern that starts with a star and ends with a quoted one.
const searched = pattern.filter((text) => !/^[#%]?(\$E)*(\*|\$\{[UE]:).*\*['"}]*(\$E)?$/.test(text));
const offset = fc.oneof(
  oneOf("0 1 3 16 99 010 0x2 (-1) (-4) (-99) N $N ${N}+1 $M ${#W}-2 $((N*2)) 7/2 7%N (1-N)*2 U $E ${U:-1}"),
  fc.constantFrom(" -2", " ", " 1 + 1 "),
);
const FORMS = {
  defaults: row(name, oneOf(":- - :+ + := ="), word, oneOf("} }$U$E }${U^^}")),
  trimming: row(name, oneOf("# ## % %%"), pattern, end),
  replacement: row(name, oneOf("/ // /# /%"), searched, fc.oneof(fc.constant(""), row(oneOf("/"), word)), end),
  case: row(name, oneOf("^ ^^ , ,,"), pattern, end),
  slices: row(name, oneOf(":"), offset, fc.oneof(oneOf(": :-1 :-20"), fc.constant(""), row(oneOf(":"), offset)), end),
};

async function inBash(script: string): Promise<string> {
  const options = { stdin: "piped", stdout: "piped", stderr: "null", env: { LC_ALL: "C.UTF-8" } } as const;
  const child = new Deno.Command("bash", options).spawn();
  const [{ stdout }] = await Promise.all([child.output(), new Blob([script]).stream().pipeTo(child.stdin)]);
  return new TextDecoder().decode(stdout);
}

// Before version 5.2, `&` in a replacement was text.
const ignore = await inBash('v=é; echo "${v/?/&&}"').catch(() => "") !== "éé\n";

for (const [title, form] of Object.entries(FORMS)) {
  Deno.test(`bash: ${title} agree with bash`, { ignore }, async () => {
    const sources = await fc.sample(form, { seed: 7, numRuns: Number(Deno.args[0] ?? 500) });
    const prelude = Object.entries(DATA).map(([key, value]) => `${key}=${escapeShell(value)}\n`).join("");
    const lines = sources.map((source) => `unset U; E=\nprintf =%s "${source}"\nprintf '\\0'\n`);
    const expected = (await inBash(prelude + lines.join(""))).split("\0");
    const differences = sources.flatMap((source, i) => {
      let ours = "";
      try {
        ours = `=${render(source, DATA, { syntax: bash })}`;
      } catch (error) {
        if (!(error instanceof InlayError)) throw error;
      }
      return ours === expected[i] ? [] : [`${source} gives ${ours}, not ${expected[i]}`];
    });
    assert.deepEqual(differences.sort((a, b) => a.length - b.length).slice(0, 20), []);
  });
}
