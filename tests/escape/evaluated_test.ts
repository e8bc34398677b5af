// The places where bash evaluates a word again, whatever its quotes, and the places beside them where it does not.
import assert from "node:assert/strict";
import { compile, InlayError } from "../../mod.ts";

/** Each of these runs its command from some place, if it is only quoted. */
const HOSTILE = ["a[$(p RAN)]", "a[$(p RAN)]=1", "$(p RAN)", "`p RAN`", "1 + x[`p RAN`]"];
const LISTS = ["($(p RAN))", "([$(p RAN)]=1)"];
const PRELUDE = `exec 3>&1; p() { printf '[%s]' "$@" >&3; }\n`;
const options = { ignore: Deno.build.os === "windows" };

/** The script with `v` in place of each `§`; undefined if the value is refused. */
function script(source: string, v: string): string | undefined {
  try {
    return compile(source.replaceAll("§", "{{ v }}"), { escape: "shell" }).render({ v });
  } catch (error) {
    if (error instanceof InlayError && error.kind === "render" && error.hint) return undefined;
    throw error;
  }
}

/** Asserts that bash prints `printed`, with `v` in place of each `§`. */
function assertPrints(source: string, v: string, printed: string): void {
  const text = script(source, v);
  assert.ok(text !== undefined, `${JSON.stringify(v)} is accepted`);
  const { stdout } = new Deno.Command("bash", { args: ["-c", PRELUDE + text], stdin: "null" }).outputSync();
  assert.deepEqual([text, new TextDecoder().decode(stdout)], [text, printed.replaceAll("§", () => v)]);
}

/** Each of `scripts` prints `[ok]` with the value `sound`, and refuses every value in `refused`. */
function places(what: string, sound: string, refused: string[], scripts: string[]): void {
  for (const source of scripts) {
    Deno.test(`bash takes ${what} in ${JSON.stringify(source)}`, options, () => {
      assertPrints(`${source} && p ok`, sound, "[ok]");
      assert.deepEqual(refused.filter((v) => script(source, v) !== undefined), []);
    });
  }
}

const COMMAND_STARTS = [
  ...[
    "command",
    "builtin",
    "command -p --",
    "builtin command",
    "A=1 B=(2)",
    ">&2",
    "{fd}>&2",
    "! !",
    "time -p",
    ": &&",
  ],
  ...[": |", ": #\n", "((1));"],
];

places("a whole number", "2", [...HOSTILE, "x", "", "010", "1.5"], [
  ...["-eq 2", "-ne 1", "-lt 3", "-le 2", "-gt 1", "-ge 2"].map((test) => `[[ § ${test} ]]`),
  ...[`[[ 1 -lt "§" ]]`, "[[ 1 -lt 1+'§' ]]", "[[ 1 -lt $'§' ]]", "[[ 1 {{ '-lt' }} § ]]", "[[ !(§ -lt 1) ]]"],
  ...["[[ a < b && ( # c\n § -gt 1 ) ]]", "[[ a =~ (b| ]] )|a && § -gt 1 ]]", "[[ a == @(a|b) && § -gt 1 ]]"],
  ...["[[ ${u:-§} -gt 1 ]]", 'y=a; [[ "${y/a/§}" -gt 1 ]]', "(( ${u:-§} ))", ': $(( "${u:-§}" )) $[§]'],
  ...["y=abcd; [ ${y:§} = cd ]", "y=abcd; [ ${y:0:${u:-§}} = ab ]", "set a; : ${!#:§}", "for ((i=§; i<1;)) do :; done"],
  ...["let §", 'let x=1 "y = § * 2"', "let x=(1+§)", "\\let §", "'let' §", "{{ 'let' }} §", "le\\\nt \\\n §"],
  ...COMMAND_STARTS.map((start) => `${start} let §`),
  ...[
    "if [[ a ]] then let §; fi",
    "if { :; } then let §; fi",
    "set a; for i do let §; done",
    "case a in a) let §;; esac",
  ],
  ...["f() { let §; }", "function f { let §; }", "coproc c { let §; }", ": $(let §)", ": `let §`", ": <(let §)"],
  ...[
    "declare -i n=§",
    "typeset -xi m n+=§",
    'f() { local -r -i "n=§"; }',
    "declare $u -i n=§",
    "declare ${u:--i} n=§",
  ],
  ...["declare -ai n=(1 §)", "declare -Ai n=([k]=§)", "declare -i n; n=§", "declare -i n; export n=§"],
  ...["declare -i n; for n in 1 §; do :; done", "declare -i n; : ${n:=§}", "f() { declare -gi n; }; n=§"],
  ...["f() { local -i n; { :; }; n+=§; }", "RANDOM=§", "export OPTIND=§"],
]);

places("a name", "x", [...HOSTILE.slice(2), HOSTILE[0], "", "a b", "1a", "-f", "a[0]"], [
  ...["x=1; [[ -v § ]]", "x=1; [ -v § ]", 'test a -a ! -v "§"', "[ ! {{ '-v' }} § ]", "unset §", "unset -v y $u §"],
  ...["declare §", "declare -- §=1", "f() { local §+=1; }", "export §=1", "readonly y §", "§=1", "§[0]=1"],
  ...["declare -n r=§", "declare -n r; r=§", "declare -n r=y; for r in y §; do :; done", "for § in 1; do :; done"],
  ...["read § <<<1", "read -rp a -d : y § <<<1:", "read -ra § <<<1", "read $u § <<<1", "mapfile -t -n 1 § <<<1"],
  ...[
    "readarray §",
    "printf -v § 1",
    "getopts a § -a",
    "f() { wait -n -p §; }",
    "exec {{ '{' | safe }}§}>&2",
    "coproc § { :; }",
  ],
]);

for (const sound of ["1", "i"]) {
  places(`the index ${sound}`, sound, [...HOSTILE, "", "a b", "x=1", "010", "@", "0]"], [
    ...["a[§]=1", 'a["§"]+=1', "a[ (1 << §) ]=1", "a[b[0]+§]=1", "A=1 a[§]=1", "a[${u:-§}]=1", "{{ 'a' }}[§]=1"],
    ...["a=([§]=1)", "a+=(x # c\n [ § ]+=1)", "declare -a a=([§]=1)", "declare a[§]=1", 'unset "a[§]"'],
    ...[": ${a[§]}", ': "${a[${u:-0}+§]}"', ": <<E\n${a[§]}\nE\n:", "[[ ! -v a[§] ]]", "read 'a[§]' <<<1"],
    ...["printf -va[§] 1", "exec {a[§]}>&2", "f() { local -A a; }; a[§]=1", "declare -A a; f() { local a=([§]=1); }"],
  ]);
}

places("a key", "web-1.example.org", [...HOSTILE, ""], [
  'declare -A m; m[§]=1; [ "${!m[*]}" = § ]',
  'declare -A m; m+=(["§"]=1); [ "${m[§]}" = 1 ]',
  "declare -A m=([web-1.example.org]=1); [[ -v m[§] ]] && unset 'm[§]' && [[ ! ${m[*]} ]]",
]);

places("a key that is harmless as an index", "k", HOSTILE, ['declare "-A" m=([§]=1); :']);

places("no array literal", "x", LISTS, [
  ...["declare -a a=§", 'declare -A "a=§"', "export -a a=§", "readonly -a a=${u:-§}", "a=(); declare a=§"],
  ...["a[0]=1; typeset a+=§", "f() { local -a a; local a=§; }", "read -a a <<<1; declare a=§", "declare DIRSTACK=§; :"],
]);

places("a plain word", "2", HOSTILE, [
  ...['declare -a "a=(§)"', ": >&§", ': 1>&"§"', "compgen -W § >&2", "mapfile -C § a"],
]);

places("no quote", "x", ["'"], ['y=({1,"${u:-§}"})', `y=("\${u:-§}"'{1,2}')`]);
places("no comma", "x", [","], ['y=({1,"${u/a/"§"}"})']);
places("no option", "%s", ["-va[$(p RAN)]", "-vPATH"], ["printf § ''"]);

/** A script that takes any value, and what it prints. */
const ORDINARY = [
  ['X=§; export Y=§; readonly Z="§"; declare -x W=§; p "$X" "$Y" "$Z" "$W"', "[§][§][§][§]"],
  ['a=(); f() { local a=§ b=§; p "$a" "$b"; }; f; export a=§; p "$a"', "[§][§][§]"],
  ['f() { local -i n; }; function g { declare -i n; }; n=§; p "$n"', "[§]"],
  ['declare -i n "$u"m; f() { local n=§; p "$n"; }; f; o=o; export "$o"m=§', "[§]"],
  ['declare -n r=y; r=§; export -n z=§; p "$y" "$z"', "[§][§]"],
  ['export {{ "A=" ~ v }} {{ ("B=" ~ v) | quote }}; p "$A" "$B"', "[§][§]"],
  ['declare -a a=(§ [3]=§ "[§]=1"); a[5]=§; p "${a[@]}"', "[§][§][[§]=1][§]"],
  ['declare -A m=([k§]=§); p "${!m[@]}" "${m[@]}"', "[k§][§]"],
  ['a=§; [[ $a == § && § = "$a" && ( § != x§ ) && -n x§ && ! § < § ]] && p y; [[ § || a ]] && p y', "[y][y]"],
  ["[[ x§ =~ ^(x|#)§$ ]] && p y; [[ aXb =~ ^§$ ]] || p n", "[y][n]"],
  ["[ 1 -gt § ]; [ § = § ] && p y; test -n x§ && p y", "[y][y]"],
  ["y=1; [[ $(p §; echo 2) -gt ${y#x§} && ${y/x§/} -eq ${y:?§} ]] && p $(( $(p §) 1 ))", "[§][§][1]"],
  ['printf -v y %s §; read -p § -d "" -r z < <(printf %s. §); getopts a o §; p "$y"', "[§]"],
  [
    "p let § -v § -gt § unset § a[§]=1; command -v let § >/dev/null; unset -f §",
    "[let][§][-v][§][-gt][§][unset][§][a[§]=1]",
  ],
  ['for i in let §; do p "$i"; done; case § in let | §) p y;; esac', "[let][§][y]"],
  ['y=aXb; p "${y/X/§}" "${y/X/§}"§ "${y//X/§,§}"; y=§z; p "${y#§}"', "[a§b][a§b§][a§,§b][z]"],
];
const AWKWARD = [
  ...HOSTILE,
  ...LISTS,
  "",
  "-v",
  "-f",
  "-gt",
  "=~",
  "]]",
  "a.b",
  "{1,2}",
  "{1..2}",
  "'{a,b}",
  "&",
  "\\",
];

for (const [source, printed] of ORDINARY) {
  Deno.test(`bash takes any value in ${JSON.stringify(source)}`, options, () => {
    for (const v of AWKWARD) assertPrints(source, v, printed);
  });
}

Deno.test("the sign of a number does not join the operator before it", options, () => {
  assertPrints("y=abc n=5; p ${y:§} $((n-§)) $((n+§))", "-1", "[c][6][4]");
  assert.equal(script("let y=n-§", "-1"), undefined);
});

Deno.test("a value that `quote` wrote is checked as bash will read it", () => {
  assert.equal(script("declare -a a={{ v | quote }}", LISTS[0]), undefined);
});
