import type { WarningKinds } from "./declaration.ts";

export const DATA_WARNINGS = {
  "number-spelling": {
    doc: "A number that a YAML or TOML file spells as `2.10`, `010` or `0x1F` is printed bare, and so otherwise.",
    example: `echo 'version: 2.10' > v.yaml; inlay -t '{{ version }}' v.yaml`,
  },
  "unused-define": {
    doc: "No template reads a `-D`, and one reads a name that is spelt nearly like it.",
    example: `inlay -D prot=80 -t '{{ port | default(8080) }}'`,
  },
  "dotted-key": {
    doc: "A path such as `db.url`, in a template or after `-D`, misses a key whose name holds the dot.",
    example: `echo 'db.url=a' > v.properties; inlay -t '{{ db.url }}' v.properties -D db.url=b`,
  },
  "merged-documents": {
    doc: "A later document of a named YAML file overwrites values of an earlier one.",
    example: `printf 'a: 1\\n---\\na: 2' > v.yaml; inlay -t '{{ v }}' -d v=v.yaml`,
  },
  "csv-layout": {
    doc: "A table's delimiter or header is in doubt.",
    example: `printf 'sw1,192.0.2.1\\nsw2,192.0.2.2' > v.csv; inlay -t '{{ v }}' -d v=v.csv`,
  },
  "csv-row": {
    doc: "A row of a table may not be data.",
    example: `printf 'name,n\\na,1\\nb,2\\nTotal,3' > v.csv; inlay -t '{{ v }}' -d v=v.csv`,
  },
  "ini-value": {
    doc: "An INI value holds what looks like a comment or another key.",
    example: `echo 'port = 80 ; web' > v.ini; inlay -t '{{ port }}' v.ini`,
  },
  "env-quotes": {
    doc: "The quotes in an env file mean one thing to a shell and another to dotenv libraries.",
    example: `echo 'A=x"y z"' > v.env; inlay -t '{{ A }}' v.env`,
  },
  "data-encoding": {
    doc:
      "A data file is valid in the encoding of `--data-encoding` and in UTF-8, and has too little text to tell which it is.",
    example: `printf 'a: \\xcd\\xb3' > v.yaml; inlay -t '{{ a }}' v.yaml --data-encoding windows-1251`,
  },
  "xml-encoding": {
    doc: "An XML file declares one encoding and looks like UTF-8.",
    example: `echo '<?xml version="1.0" encoding="latin1"?><a>é</a>' > v.xml; inlay -t '{{ a }}' v.xml`,
  },
} satisfies WarningKinds;
