import { fails, gives, prints } from "../support/expressions.ts";

prints("yaml: scalars are quoted as Ansible quotes them", [
  [`[""] | to_nice_yaml`, "- ''\n"],
  [`["yes"] | to_nice_yaml`, "- 'yes'\n"],
  [`["y"] | to_nice_yaml`, "- y\n"],
  [`["1e3"] | to_nice_yaml`, "- 1e3\n"],
  [`["010"] | to_nice_yaml`, "- '010'\n"],
  [`["1:30"] | to_nice_yaml`, "- '1:30'\n"],
  [`["2031-05-06"] | to_nice_yaml`, "- '2031-05-06'\n"],
  [`["a: b"] | to_nice_yaml`, "- 'a: b'\n"],
  [`["a:b"] | to_nice_yaml`, "- a:b\n"],
  [`["- a"] | to_nice_yaml`, "- '- a'\n"],
  [`["-a"] | to_nice_yaml`, "- -a\n"],
  [`["it's"] | to_nice_yaml`, "- it's\n"],
  [`["'a"] | to_nice_yaml`, "- '''a'\n"],
  [`[" a"] | to_nice_yaml`, "- ' a'\n"],
  [`["é"] | to_nice_yaml`, "- é\n"],
  [`["😀"] | to_nice_yaml`, '- "\\U0001F600"\n'],
  [String.raw`["a\tb"] | to_nice_yaml`, '- "a\\tb"\n'],
  [`["a:b", "a,b", 1e20, 2.0, none] | to_yaml`, "['a:b', 'a,b', 1.0e+20, 2.0, null]\n"],
  [String.raw`{"k": "one\ntwo\n"} | to_nice_yaml`, "k: 'one\n\n    two\n\n    '\n"],
  [`"word" | to_yaml`, "word\n"],
]);

prints("yaml: long lines fold", [
  [
    `{"k": "some words " * 9 ~ "end"} | to_nice_yaml`,
    "k: some words some words some words some words some words some words some words some\n    words some words end\n",
  ],
  [
    String.raw`{"k": "tab\t and  gaps " * 3} | to_nice_yaml(width=15)`,
    'k: "tab\\t and  gaps\n    tab\\t and  gaps\n    tab\\t and  gaps "\n',
  ],
  [`range(12) | list | to_yaml(width=20)`, "[0, 1, 2, 3, 4, 5, 6,\n  7, 8, 9, 10, 11]\n"],
  [
    `{"k" * 129: 1} | to_nice_yaml`,
    "? kkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk\n: 1\n",
  ],
]);

prints("yaml: collections", [
  [`{"b": [{"x": [1], "y": {} }, [2]], "a": {"z": 1} } | to_yaml`, "a: {z: 1}\nb:\n- x: [1]\n  y: {}\n- [2]\n"],
  [
    `{"b": [{"x": [1], "y": {} }, [2]], "a": {"z": 1} } | to_nice_yaml`,
    "a:\n    z: 1\nb:\n-   x:\n    - 1\n    y: {}\n-   - 2\n",
  ],
  [`{"b": 1, 2: 2, (1, 2): 3} | to_yaml`, "b: 1\n2: 2\n? [1, 2]\n: 3\n"],
  [`([[1]] * 2) | to_yaml`, "- &id001 [1]\n- *id001\n"],
]);

prints("yaml: keywords", [
  [
    `{"b": [1], "a": 2} | to_yaml(sort_keys=false, default_flow_style=true, explicit_start=true, explicit_end=true)`,
    "--- {b: [1], a: 2}\n...\n",
  ],
  [`{"a": 1, "b": "x"} | to_nice_yaml(default_style='"')`, '"a": ! "1"\n"b": "x"\n'],
  [String.raw`[" a\nb\n\n"] | to_nice_yaml(default_style="|")`, "- |4+\n     a\n    b\n\n...\n"],
  [
    String.raw`["one two three four\nfive"] | to_nice_yaml(default_style=">", width=10)`,
    "- >-\n    one two\n    three four\n\n    five\n",
  ],
]);

gives("yaml: reading", [
  [`"a: [on, 010, 1e3]" | from_yaml`, "{'a': [True, 8, '1e3']}"],
  [`"" | from_yaml`, "None"],
  ["[1] | from_yaml", "[1]"],
]);

prints("yaml: reading", [
  [`'{"2": 1.0, "1": NaN}' | from_json`, "{'2': 1.0, '1': nan}"],
]);

fails("yaml: bad input", [
  ['{"a": nope} | to_yaml', '"nope" is undefined'],
  ['"a\\n---\\nb" | from_yaml', "the text holds several YAML documents"],
  ["5 | from_json", 'the subject of "from_json" must be a str, not int'],
]);
