import { expr } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "literals, access and operators",
  { syntax: expr },
  String.raw`
    ＄{[1_000, 0x2A, 010, .5, 2e6, nil,]} ＄{{a: 1, "b c": '\x41}', (key + 'z'): 3}} ＄{1 /* } */ + 1 // c} ＄{ ==> [1000 42 10 0.5 2e+06 <nil>] map[a:1 az:3 b c:A}] 2 ＄{
    ＄{l[-2]} ＄{m.q} ＄{none?.a.b[0]} ＄{m?.['a']} ＄{u[2:]} ＄{ints[:-1]} ＄{ints[2:1]} ＄{$env['a-b']} ＄{$env?.X} ＄{'n' in $env} ==> b <nil> <nil> 1 å😀 [3 1] [] dash <nil> true
    ＄{-2 ** 2} ＄{2 ^ -1} ＄{2 ** 3 ** 2} ＄{7 / 2} ＄{1 / 0} ＄{-7 % 4} ＄{1 + m.q ?? 2} ＄{1..3} ＄{not t == no} ==> -4 0.5 512 3.5 +Inf -3 3 [1 2 3] true
    ＄{1 < n <= 7} ＄{9 < n < l[9]} ＄{w == 2} ＄{n == '7'} ＄{'a' not in m} ＄{none contains 'a'} ＄{no && l[9]} ==> true false true false false false false
    ＄{s matches '(?i)^A\\s[[:alpha:]]\\z'} ＄{u matches '\\pL{3}.$'} ＄{'a-' matches '^[\\w-.]+\\-$'} ==> true true true
    ＄{ints | map(# * 2) | sum() > 1 ? 'y' : 'n'} ＄{if no { 1 } else if t { 2 } else { 3 }} ＄{let a = 1; let b = a + 1; a + b} ==> y 2 3
    ＄{'aB' matches 'a(?i)b'} ＄{'AB' matches 'a(?i:b)'} ＄{repeat('a', 5000) + '!' matches '^(a+)+$'} ==> true false false
    ＄{s matches '(?=a)'} ==> render 1:3: the pattern after "matches" is not valid: invalid or unsupported Perl syntax
    ＄{s matches '(secret'} ==> render 1:3: the pattern after "matches" is not valid: missing closing )
    ＄{t ? 1 : X} ==> undefined 1:11: "X" is undefined
    ＄{t && n} ==> render 1:8: expected a bool, found an int
    ＄{none ?? 1 + 2} ==> syntax 1:13: "+" cannot follow "??"
    ＄{s[0]} ==> render 1:3: a string has no members
    ＄{let n = 1; n} ==> render 1:7: "let" cannot bind "n", which is already in use
    ＄{filter(l, #index > 0)} ==> syntax 1:13: "#index" does not exist here
    ＄{} ==> syntax 1:3: expected a value, found "}"
    ＄{1..99999999} ==> limit 1:3: the range is longer than the limit of 10 million items
  `,
);

table(
  "functions",
  { syntax: expr },
  String.raw`
    ＄{trim(' a ')}＄{trim('-a-', '-')} ＄{replace('aaa', 'a', 'b', 2)} ＄{replace('ab', '', '-')} ＄{indexOf('😀a', 'a')} ＄{splitAfter('a,b,c', ',', 2)} ＄{split(u, '', 2)} ==> aa bba -a-b- 1 [a, b,c] [b lå😀]
    ＄{round(-2.5)} ＄{abs(-n)} ＄{min(ints, 0.5)} ＄{max([])} ＄{mean([])} ＄{median([4, 1, 2, 3])} ＄{median(ints)} ＄{int(-2.9)} ＄{type(ceil(n))} ==> -3 7 0.5 <nil> 0 2.5 2 -2 float
    ＄{first([])} ＄{get(l, -2)} ＄{take(ints, 9)} ＄{sort(ints, 'desc')} ＄{uniq([1, 1.0, '1', [1], [1]])} ＄{flatten([1, [[2]]])} ＄{toPairs(m)[0]} ＄{fromPairs([['a', 1]])} ==> <nil> b [3 1 2] [3 2 1] [1 1 [1]] [1 2] [a 1] map[a:1]
    ＄{toJSON({a: [w], b: []})} ＄{type(fromJSON('1'))} ＄{fromBase64(toBase64(u))} ＄{bitushr(-1, 60)} ＄{bitnand(7, 2)} ==> {⏎  "a": [⏎    2⏎  ],⏎  "b": []⏎} float blå😀 15 5
    ＄{one(ints, # > 2)} ＄{count([t, no])} ＄{findIndex(ints, {# > 5})} ＄{findLast(rows, .k == 'p').v} ＄{map(sortBy(rows, .v, 'desc'), .v + #index)} ==> true 1 <nil> 3 [3 3 3]
    ＄{groupBy(ints, # % 2)} ＄{reduce(ints, #acc * 10 + #)} ＄{map(ints, let k = #; sum(ints, # * k))} ==> map[0:[2] 1:[3 1]] 312 [18 6 12]
    ＄{join(ints)} ==> render 1:3: "join" takes strings, not an int
    ＄{none(ints, true)} ==> render 1:3: the variable "none" hides the function of that name
    ＄{len(1, 2)} ==> render 1:3: "len" takes 1 argument, not 2
  `,
);
