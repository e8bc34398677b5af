import type { WarningKinds } from "./declaration.ts";

export const TEMPLATE_WARNINGS = {
  "looks-false": {
    doc: "Text such as `false`, `no`, `off` or `0` decides a condition, where any text counts as true.",
    example: `inlay -D debug=false -t '{% if debug %}on{% endif %}'`,
  },
  "not-a-number": {
    doc: "`int` or `float` gives 0 for text that is no number.",
    example: `inlay -D port=http -t '{{ port | int }}'`,
  },
  "hidden-key": {
    doc: "`a.items` or the like finds the dict's method, though the dict has a key of that name.",
    example: `inlay -D order.items=3 -t '{{ order.items is defined }}'`,
  },
  "env-name": {
    doc: "`env.NAME` is undefined, though the variable `NAME` is set.",
    example: `PORT=81 inlay -t '{{ env.PORT is defined }}' --undefined chain`,
  },
  "kept-tag": {
    doc: "`--undefined keep` keeps a tag that reads one of the template's own variables.",
    example: `inlay --undefined keep -t '{% set a = 1 %}{{ a + b }}'`,
  },
  "unexpanded": {
    doc: "A value in a data file reads as a template, but `--expand` is not given.",
    example: `printf 'a: x\\nb: "{{ a }}"' > v.yaml; inlay -t '{{ b }}' v.yaml`,
  },
} satisfies WarningKinds;
