import { expr } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "literals, access and operators",
  { syntax: expr },
  String.raw`
    ＄{[1_000, 0x2A, 010, .5, 2e6, nil,]} ==> [1000 42 10 0.5 2e+06 <nil>]
    ＄{{a: 1, "b c": '\x41}', (key + 'z'): 3}} ==> map[a:1 az:3 b c:A}]
    ＄{1 /* } */ + 1 // c} ＄{ ==> 2 ＄{
    ＄{l[-2]} ==> b
    ＄{m.q} ==> <nil>
    ＄{none?.a.b[0]} ==> <nil>
    ＄{m?.['a']} ==> 1
    ＄{u[2:]} ==> å😀
    ＄{ints[:-1]} ==> [3 1]
    ＄{ints[2:1]} ==> []
    ＄{$env['a-b']} ==> dash
    ＄{$env?.X} ==> <nil>
    ＄{'n' in $env} ==> true
    ＄{-2 ** 2} ==> -4
    ＄{2 ^ -1} ==> 0.5
    ＄{2 ** 3 ** 2} ==> 512
    ＄{7 / 2} ==> 3.5
    ＄{1 / 0} ==> +Inf
    ＄{-7 % 4} ==> -3
    ＄{1 + m.q ?? 2} ==> 3
    ＄{1..3} ==> [1 2 3]
    ＄{not t == no} ==> true
    ＄{1 < n <= 7} ==> true
    ＄{9 < n < l[9]} ==> false
    ＄{w == 2} ==> true
    ＄{n == '7'} ==> false
    ＄{'a' not in m} ==> false
    ＄{none contains 'a'} ==> false
    ＄{no && l[9]} ==> false
    ＄{s matches '(?i)^A\\s[[:alpha:]]\\z'} ==> true
    ＄{u matches '\\pL{3}.$'} ==> true
    ＄{'a-' matches '^[\\w-.]+\\-$'} ==> true
    ＄{ints | map(# * 2) | sum() > 1 ? 'y' : 'n'} ==> y
    ＄{if no { 1 } else if t { 2 } else { 3 }} ==> 2
    ＄{let a = 1; let b = a + 1; a + b} ==> 3
    ＄{'aB' matches 'a(?i)b'} ==> true
    ＄{'AB' matches 'a(?i:b)'} ==> false
    ＄{repeat('a', 5000) + '!' matches '^(a+)+$'} ==> false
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
    ＄{trim(' a ')} ==> a
    ＄{trim('-a-', '-')} ==> a
    ＄{replace('aaa', 'a', 'b', 2)} ==> bba
    ＄{replace('ab', '', '-')} ==> -a-b-
    ＄{indexOf('😀a', 'a')} ==> 1
    ＄{splitAfter('a,b,c', ',', 2)} ==> [a, b,c]
    ＄{split(u, '', 2)} ==> [b lå😀]
    ＄{round(-2.5)} ==> -3
    ＄{abs(-n)} ==> 7
    ＄{min(ints, 0.5)} ==> 0.5
    ＄{max([])} ==> <nil>
    ＄{mean([])} ==> 0
    ＄{median([4, 1, 2, 3])} ==> 2.5
    ＄{median(ints)} ==> 2
    ＄{int(-2.9)} ==> -2
    ＄{type(ceil(n))} ==> float
    ＄{first([])} ==> <nil>
    ＄{get(l, -2)} ==> b
    ＄{take(ints, 9)} ==> [3 1 2]
    ＄{sort(ints, 'desc')} ==> [3 2 1]
    ＄{uniq([1, 1.0, '1', [1], [1]])} ==> [1 1 [1]]
    ＄{flatten([1, [[2]]])} ==> [1 2]
    ＄{toPairs(m)[0]} ==> [a 1]
    ＄{fromPairs([['a', 1]])} ==> map[a:1]
    ＄{toJSON({a: [w], b: []})} ==> {⏎  "a": [⏎    2⏎  ],⏎  "b": []⏎}
    ＄{type(fromJSON('1'))} ==> float
    ＄{fromBase64(toBase64(u))} ==> blå😀
    ＄{bitushr(-1, 60)} ==> 15
    ＄{bitnand(7, 2)} ==> 5
    ＄{one(ints, # > 2)} ==> true
    ＄{count([t, no])} ==> 1
    ＄{findIndex(ints, {# > 5})} ==> <nil>
    ＄{findLast(rows, .k == 'p').v} ==> 3
    ＄{map(sortBy(rows, .v, 'desc'), .v + #index)} ==> [3 3 3]
    ＄{groupBy(ints, # % 2)} ==> map[0:[2] 1:[3 1]]
    ＄{reduce(ints, #acc * 10 + #)} ==> 312
    ＄{map(ints, let k = #; sum(ints, # * k))} ==> [18 6 12]
    ＄{join(ints)} ==> render 1:3: "join" takes strings, not an int
    ＄{none(ints, true)} ==> render 1:3: the variable "none" hides the function of that name
    ＄{len(1, 2)} ==> render 1:3: "len" takes 1 argument, not 2
  `,
);
