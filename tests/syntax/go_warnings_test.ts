import assert from "node:assert/strict";
import { runInlay, runTool } from "../compat/in_process.ts";
import { testRows } from "../support/rows.ts";

const env = { OFF: "false", ZERO: "0", ON: "true", LIST: "a,b", ONE: "a", BLANK: "" };
const sprig = (template: string) => runInlay(["--syntax", "go", "--undefined", "empty", "-t", template], { env });
const gomplate = (template: string) => runTool(["gomplate", "-i", template], { env });

/** Each row is a template, and the messages and hints that it gets. */
function reports(name: string, rows: string[][], run = sprig): void {
  testRows(`go: ${name}`, rows, async ([template, expected = ""]) => {
    const lines = (await run(template)).stderr.matchAll(/(?:warning:|error:|^ +=) (.*)/gm);
    assert.equal(Array.from(lines, ([, message]) => message).join("; "), expected);
  });
}

const looksFalse = (written: string) =>
  `"${written}" is text that looks false, but any text counts as true [-Wlooks-false]; pass it through "toBool"`;

reports("text that looks false", [
  ["{{ if .Env.OFF }}on{{ end }}", looksFalse(".Env.OFF")],
  ["{{ if .Env.BLANK }}{{ else if and .Env.ON .Env.ZERO }}on{{ end }}", looksFalse(".Env.ZERO")],
  ['{{ if not (getenv "OFF") }}off{{ end }}', looksFalse('getenv "OFF"')],
  ["{{ with .Env.OFF }}on{{ end }}", looksFalse(".Env.OFF")],
  ['{{ if .Env.UNSET | default "no" }}on{{ end }}', looksFalse('.Env.UNSET | default "no"')],
  ["{{ $on := .Env.OFF }}{{ range until 2000 }}{{ if $on }}on{{ end }}{{ end }}", looksFalse("$on")],
  ["{{ if .Env.ZERO }}timeout {{ .Env.ZERO }}{{ end }}"],
  ["{{ if $.Env.ZERO }}timeout {{ .Env.ZERO }}{{ end }}"],
  ['{{ if env "ZERO" }}timeout {{ index .Env "ZERO" }}{{ end }}'],
  ['{{ if .Env.ZERO | default "" }}timeout {{ getenv "ZERO" }}{{ end }}'],
  ['{{ if default "" .Env.OFF }}on{{ end }}', looksFalse('default "" .Env.OFF')],
  ['{{ if $.Env.OFF }}on{{ else if env "OFF" }}{{ end }}', looksFalse("$.Env.OFF")],
  ['{{ if not .Env.ZERO }}{{ fail "unset" }}{{ end }}{{ $.Env.ZERO }}'],
  ['{{ if and .Env.OFF (ne .Env.OFF "false") }}on{{ end }}'],
  ["{{ with .Env.ZERO }}timeout {{ . }}{{ end }}{{ if $x := .Env.OFF }}{{ $x }}{{ end }}"],
  ['{{ or .Env.ZERO "5" }}{{ if toBool .Env.OFF }}on{{ end }}{{ if "false" }}on{{ end }}'],
]);

const valueLast = (name: string) =>
  `"${name}" takes the value last, as in Sprig, and not first, as in dockerize or confd [-Wargument-order]; ` +
  "move the first argument to the end, or pipe it in";

reports("the order of arguments", [
  ['{{ split (getenv "LIST") "," }}', valueLast("split")],
  ['{{ split .Env.ONE "," }}', valueLast("split")],
  ['{{ splitList .Env.UNSET "," }}', valueLast("splitList")],
  ['{{ $sep := "," }}{{ split .Env.LIST $sep }}', valueLast("split")],
  ["{{ $p := .Env.ONE }}{{ default $p 80 }}", valueLast("default")],
  ['{{ if false }}{{ default (index .Env "ONE") "d" }}{{ end }}', valueLast("default")],
  ['{{ contains .Env.LIST "b" }}', valueLast("contains")],
  ['{{ trimSuffix .Env.LIST ",b" }}', valueLast("trimSuffix")],
  ['{{ replace .Env.LIST "," " " }}', valueLast("replace")],
  [
    '{{ .Env.LIST | regexReplaceAll "[^a-z]" "-" }}',
    '"regexReplaceAll" takes what is piped in as the replacement, and not as the text to search [-Wargument-order]; ' +
    'write "reReplaceAll", which takes the text last',
  ],
  [
    '{{ "a.b" | mustRegexReplaceAllLiteral "a" "-" }}',
    '"mustRegexReplaceAllLiteral" takes what is piped in as the replacement, and not as the text to search ' +
    '[-Wargument-order]; write "reReplaceAllLiteral", which takes the text last',
  ],
  ['{{ default "d" .Env.ONE }}{{ default .Env.ONE "" }}{{ default .Env.ONE .Env.ON }}{{ "" | default .Env.ONE }}'],
  ['{{ contains .Env.ONE "a,b" }}{{ contains .Env.ON "a,b" }}{{ contains .Env.ONE "a" }}'],
  ['{{ contains .Env.LIST .Env.ONE }}{{ split "," .Env.BLANK }}{{ split .Env.ONE "bab" }}'],
  ['{{ regexReplaceAll "," .Env.LIST "-" }}{{ "-" | regexReplaceAll "," .Env.LIST }}{{ replace .Env.ONE "x" "ab" }}'],
]);

reports("other programs' functions", [
  [
    '{{ getv "/port" }}',
    `inlay does not have confd's function "getv"; pass the value in as data, or add the function with --plugin`,
  ],
  ['{{ base64Encode "a" }}', `inlay does not have confd's function "base64Encode"; use "b64enc"`],
  [
    '{{ strings.ToUpper "a" }}',
    `inlay does not have gomplate's function "strings"; render the template with "inlay as gomplate"`,
  ],
  ["{{ toJSON 1 }}", 'unknown function "toJSON"; did you mean "toJson"?'],
  ['{{ uper "a" }}', 'unknown function "uper"; did you mean "upper"?'],
]);

reports("other programs' functions in gomplate", [
  ['{{ getv "/port" }}', `inlay does not have confd's function "getv"; docs/go_functions.md lists those it has`],
  [
    '{{ nindent 2 "a" }}',
    '"nindent" is a function of "inlay --syntax go", and not of gomplate; docs/go_functions.md lists the functions of each',
  ],
  ['{{ strings.ToUper "a" }}', 'unknown function "strings.ToUper"; did you mean "strings.ToUpper"?'],
], gomplate);
