import { fails, prints } from "../support/expressions.ts";

prints("json_query", [
  [`{"a": {"2": 1.0, "1": 100000000000000000001}} | json_query("a")`, "{'2': 1.0, '1': 100000000000000000001}"],
  ['{"a": 1} | json_query(\'{"2": a, "1": `2.0`}\')', "{'2': 1, '1': 2.0}"],
  [`[{"n": 0}, {"n": false}, {"n": ""}, {}] | json_query("[?n].n")`, "[0]"],
  ['[1, true, 1.0] | json_query("[?@ == `1`]")', "[1, 1.0]"],
  ['[{"s": "up", "n": "a"}, {"s": "down"}] | json_query("[?s == `up`].n")', "['a']"],
  [`["a", "c", none] | json_query("[?@ > 'b']")`, "['c']"],
  [`{"x": {"p": [1, [2]]}, "y": {"p": [none, 3]}} | json_query("*.p[][]")`, "[1, 2, 3]"],
  [`[[1, none, 3]] | json_query("[0][1:]")`, "[None, 3]"],
  [`[1, 2, 3] | select | json_query("[::-1] | [0]")`, "3"],
  [`[{} | json_query("a.b[0]")]`, "[None]"],
  [
    `[1, 2.0] | community.general.json_query("[sum(@), avg(@), max(@), to_string(@), length(@)]")`,
    "[3.0, 1.5, 2.0, '[1,2.0]', 2]",
  ],
  [
    `[{"k": 1, "n": "a"}, {"k": 1, "n": "b"}] | json_query("[max_by(@, &k).n, join(',', sort_by(@, &k)[].n)]")`,
    "['a', 'a,b']",
  ],
  [`["1", "1.0", "x"] | json_query("map(&to_number(@), @)")`, "[1, 1.0, None]"],
]);

fails("json_query refuses", [
  [`{} | json_query("a[")`, "the query is not valid JMESPath"],
  [`{} | json_query("a == 'b")`, "the query is not valid JMESPath"],
  [`{} | json_query("a-b")`, "the query uses an extension of JMESPath that Ansible lacks, such as arithmetic"],
  [`{} | json_query("lenght(a)")`, 'JMESPath has no function "lenght"'],
  [`{} | json_query("length(a)")`, "argument 1 of JMESPath's length() must be string or array or object"],
  [`{} | json_query("length(a, b)")`, "JMESPath's length() has the wrong number of arguments"],
  [`[1, "a"] | json_query("sort_by(@, &@)")`, "the keys to order by must be all numbers or all strings"],
  [`[[{}]] | json_query("[0][:1].a")`, "Ansible does not project a slice that follows an index"],
  [`[nope] | json_query("[].a")`, '"nope" is undefined'],
]);
