import { readCases } from "./support.ts";

const doctype = (subset: string, body: string) => `<!DOCTYPE a [${subset}]>\n${body}`;
const doubling = Array.from({ length: 40 }, (_, i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`).join("");
const nested = (depth: number) => "<a>".repeat(depth) + "</a>".repeat(depth);
const TOO_DEEP = "the data is nested deeper than the limit of 200 levels";

readCases("xml", [
  [
    "text is trimmed, and none is null",
    "<a><b> 1\n2 </b><c/><d> </d></a>",
    "{'a': {'b': '1\\n2', 'c': None, 'd': None}}",
  ],
  ["attributes come first", '<a z="1" b="">x</a>', "{'a': {'@z': '1', '@b': '', '#text': 'x'}}"],
  ["repeats are a list", "<a><b/><c>1</c><b>2</b><b/></a>", "{'a': {'b': [None, '2', None], 'c': '1'}}"],
  ["mixed content", "<a>x <b>y</b> z</a>", "{'a': {'b': 'y', '#text': 'x  z'}}"],
  ["CDATA, comments and instructions", "<a>x<!-- c --><![CDATA[<&e;>]]><?p q?>y</a>", "{'a': 'x<&e;>y'}"],
  ["namespaces as written", '<n:a xmlns:n="u" n:b="1"/>', "{'n:a': {'@xmlns:n': 'u', '@n:b': '1'}}"],
  ["references", '<a b="1\n&#10;">&lt;&#x1F600;</a>', "{'a': {'@b': '1 \\n', '#text': '<😀'}}"],
  ["names of an object's members", "<a><__proto__/><valueOf/></a>", "{'a': {'__proto__': None, 'valueOf': None}}"],
  ["nothing", " \n", "empty"],
  ["a DTD elsewhere is passed over", '<!DOCTYPE a SYSTEM "a.dtd"><a/>', "{'a': None}"],
  [
    "entities",
    doctype('<!-- > --><!ENTITY e "1\n&f;"><!ENTITY f \'"&amp;>\'><!ENTITY e "2">', '<a b="&e;">&e;!</a>'),
    `{'a': {'@b': '1 "&>', '#text': '1\\n"&>!'}}`,
  ],
  ["CDATA in an entity", doctype('<!ENTITY e "<![CDATA[<]]>">', "<a>&e;</a>"), "{'a': '<'}"],
  ["the end of a DOCTYPE in its comment", doctype("<!-- it's ]> -->", "<a>[1]</a>"), "{'a': '[1]'}"],
  [
    "an open quote in a DOCTYPE",
    doctype('<!ENTITY e "1>', "<a/>"),
    "data 1:14: invalid XML: cannot read this declaration",
  ],
  ["an entity with elements", doctype('<!ENTITY e "<b>1</b>">', "<a>&e;&e;</a>"), "{'a': {'b': ['1', '1']}}"],
  [
    "defaults for attributes",
    doctype('<!ATTLIST a b CDATA "1" c (x|y) "x" d ID #IMPLIED e CDATA "">', '<a c=" y "/>'),
    "{'a': {'@c': 'y', '@b': '1', '@e': ''}}",
  ],
  [
    "an outside entity",
    doctype('<!ENTITY e SYSTEM "deno.json">', "<a>&e;</a>"),
    "data 2:4: the entity is outside the file, and is never read",
  ],
  ["a parameter entity", doctype('<!ENTITY % p SYSTEM "p">%p;', "<a/>"), "data 1:38: parameter entities are not read"],
  ["an unknown entity", "<a>&nbsp;</a>", "data 1:4: invalid XML: the entity is not declared in this file"],
  ["a circle", doctype('<!ENTITY e "&e;">', "<a>&e;</a>"), "data 2:4: invalid XML: the entity refers to itself"],
  [
    "entities that double",
    doctype(`<!ENTITY e0 "x">${doubling}`, '<a b="&e40;"/>'),
    "limit: what d expands to is larger than the limit of 256 MiB",
  ],
  ["a bad declaration", doctype("<!ENTITY e>", "<a/>"), "data 1:14: invalid XML: cannot read this declaration"],
  ["a wrong end tag", "<a>😀\n<b></a>", "data 2:4: invalid XML: expected the end tag of the element that is open"],
  ["a repeated attribute", '<a b="1" b="2"/>', "data 1:15: invalid XML: the attribute is repeated"],
  ["two roots", "<a/>\n<a/>", "data 2:1: invalid XML: there is more after the root element"],
  ["201 levels", nested(201), `limit 1:601: ${TOO_DEEP}`],
  ["more levels than the stack holds", nested(50_000), `limit 1:1: ${TOO_DEEP}`],
]);
