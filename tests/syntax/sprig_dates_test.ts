// Sprig's dates, URLs and random values. The results that can be repeated are those of Go with Sprig 3.2.3.
import assert from "node:assert/strict";
import { render } from "../../mod.ts";
import { go } from "../../syntaxes.ts";
import { runInlay } from "../compat/in_process.ts";
import { testRows } from "../support/rows.ts";
import { table } from "./table.ts";

const OPTIONS = { syntax: go, env: { SOURCE_DATE_EPOCH: "1700000000" } };
const T = '(toDate "2006-01-02T15:04:05Z07:00" "2024-02-29T13:04:05.25+05:45")';

table(
  "Sprig: dates",
  OPTIONS,
  String.raw`
    {{now.UTC}} {{now | unixEpoch}} {{ago 1699990000}} ==> 2023-11-14 22:13:20 +0000 UTC 1700000000 2h46m40s
    {{dateInZone "Mon Monday Jan January _2 002 06 3:4:5 pm MST -07:00" 1e0 "UTC"}} ==> Tue Tuesday Nov November 14 318 23 10:13:20 pm UTC +00:00
    {{dateInZone "15:04 MST Z07" 1720000000 "America/New_York"}} ==> 05:46 EDT -04
    {{htmlDateInZone 86399 "Asia/Tokyo"}} ==> 1970-01-02
    {{${T}}} {{toJson ${T}}} ==> 2024-02-29 13:04:05.25 +0545 +0545 "2024-02-29T13:04:05.25+05:45"
    {{${T}.Format "_2006 Janx .000 ,999 .00x 05.9"}} ==> _2024 Janx .250 ,25 .25x 05.2
    {{${T}.AddDate 1 0 0}} ==> 2025-03-01 13:04:05.25 +0545 +0545
    {{${T}.Truncate 3600000000000}} ==> 2024-02-29 12:45:00 +0545 +0545
    {{$m := ${T}.Month}}{{$m}} {{printf "%02d %5.3s" $m $m}} {{add1 $m}} {{eq $m 2}} {{list $m}} ==> February 02   Feb 3 true [February]
    {{${T} | dateModify "-1.5h" | unixEpoch}} ==> 1709185745
    {{(${T}.Sub now).Round 1000000000}} {{${T}.After now}} ==> 2553h5m45s true
    {{(toDate "2006 002 3PM MST" "2024 060 12AM UTC").Format "Jan 2 15"}} ==> Feb 29 00
    {{toDate "2006-01-02" "2023-02-29"}} ==> 0001-01-01 00:00:00 +0000 UTC
    {{duration "95"}} {{duration 3600}} {{durationRound "2h10m"}} {{durationRound "-1000h"}} ==> 1m35s 1h0m0s 2h 1mo
    {{mustToDate "2006" "20245"}} ==> render 1:3: the text does not fit the layout
    {{mustDateModify "1d" now}} ==> render 1:3: the text is not a duration
    {{dateInZone "15" 0 "../../etc/passwd"}} ==> render 1:3: cannot find a time zone of that name
    {{date "15" 9000000000000000000}} ==> render 1:3: the time is more than 250,000 years from 1970
    {{now.Format}} ==> render 1:3: the method "Format" needs its arguments
    {{printf "%d" now}} ==> render 1:3: "printf" cannot write a time.Time with %d
  `,
);

table(
  "Sprig: URLs, random values and isTrue",
  OPTIONS,
  String.raw`
    {{urlParse "PG://me:p%41%40@[::1]:5432/a%20b?x=%41#f%21"}} ==> map[fragment:f! host:[::1]:5432 hostname:::1 opaque: path:/a b query:x=%41 scheme:pg userinfo:me:pA%40]
    {{(urlParse "db:5432").opaque}} {{(urlParse "a/b").path}} ==> 5432 a/b
    {{urlJoin (dict "scheme" "http" "host" "h" "path" "a b" "query" "x=1")}} ==> http://h/a%20b?x=1
    {{urlParse "http://h:x/"}} ==> render 1:3: the text is not a URL: its port is not a number
    {{urlParse "10.0.0.1:80"}} ==> render 1:3: the text is not a URL: it has a ":" but no scheme
    {{isTrue "TRUE"}} {{isTrue "on"}} {{isTrue "t"}} {{isTrue "y"}} {{isTrue ""}} ==> true true true false false
    {{randInt 3 4}} {{randBytes 5 | b64dec | len}} {{shuffle "båa" | splitList "" | sortAlpha}} ==> 3 5 [a b å]
    {{randInt 3 3}} ==> render 1:3: there is no number to choose: the range is empty
    {{randAlpha 99999999}} ==> limit 1:3: the random text is longer than the limit of 10 million items
    {{bcrypt (repeat 73 "a")}} ==> render 1:3: bcrypt takes at most 72 bytes
  `,
);

testRows("go: random text has all of its characters and no others", [
  ["randNumeric", /^\d{5000}$/, 10],
  ["randAlpha", /^[a-z]{5000}$/i, 52],
  ["randAlphaNum", /^[a-z\d]{5000}$/i, 62],
  ["randAscii", /^[ -~]{5000}$/, 95],
], ([name, form, count]) => {
  const text = render(`{{${name} 5000}}`, {}, OPTIONS);
  assert.match(text, form);
  assert.equal(new Set(text).size, count);
});

Deno.test("go: uuidv4 gives a new UUID each time", () => {
  const made = render("{{range 50}}{{uuidv4}} {{end}}", {}, OPTIONS).trim().split(" ");
  assert.equal(new Set(made.filter((id) => /^\w{8}-\w{4}-4\w{3}-[89ab]\w{3}-\w{12}$/.test(id))).size, 50);
});

Deno.test("go: htpasswd gives the hash that its salt makes", () => {
  const [, hash, salt] = /^me:(\$2a\$10\$(.{22}).{31})$/.exec(render('{{htpasswd "me" "på"}}', {}, OPTIONS))!;
  assert.equal(render('{{ "på" | password_hash("bcrypt", salt, rounds=10, ident="2a") }}', { salt }), hash);
});

testRows("go: a date that Sprig passes over warns", [
  ['{{date "2006" "2020-01-01"}}', "a string is no time, so it counts as now"],
  ['{{toDate "2006" "x"}}', "the text does not fit the layout, so it counts as the year 1"],
  ['{{dateModify "1d" now}}', "the value is not a duration, so it counts as 0"],
], async ([template, expected]) => {
  const { code, stderr } = await runInlay(["--syntax", "go", "-t", template]);
  assert.deepEqual([code, /warning: (.*) \[-Wgo-fallback/.exec(stderr)?.[1]], [0, expected]);
});

Deno.test("go: a Date in the library's data is a time", () => {
  const source = '{{dateInZone "2006-01-02" .d "UTC"}} {{dateModify "1s" .d | unixEpoch}} {{durationRound .d}}';
  assert.equal(render(source, { d: new Date(86_400_000) }, OPTIONS), "1970-01-02 86401 53y");
  assert.throws(() => render(source, { d: new Date(NaN) }, OPTIONS), /the Date is invalid/);
});
