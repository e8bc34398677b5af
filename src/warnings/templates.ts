import type { WarningKinds } from "./declaration.ts";

export const TEMPLATE_WARNINGS = {
  "looks-false": {
    doc: "Text such as `false`, `no`, `off` or `0` decides a condition, where any text counts as true.",
    example: `inlay -D debug=false -t '{% if debug %}on{% endif %}'`,
  },
  "text-and-number": {
    doc: "Text is compared with the number that it spells.",
    example: `inlay -D vlan=20 -t '{{ vlan == 20 }}'`,
  },
  "text-and-boolean": {
    doc: "Text such as `TRUE` is compared with the boolean that it spells.",
    example: `inlay -D poe=TRUE -t '{{ poe == true }}'`,
  },
  "stray-space": {
    doc:
      "Two texts that are compared differ only by white space at an end, or such a space gets into an output's name.",
    example: `inlay -D 'role=core ' -t '{{ role == "core" }}'`,
  },
  "not-a-list": {
    doc: "Text is looped over or joined letter by letter, or an XML element that occurs once is taken for a list.",
    example: `inlay -D hosts=web1 -t '{{ hosts | join(",") }}'`,
  },
  "unpacked-keys": {
    doc: "A mapping is unpacked into names, which then hold its keys.",
    example: `inlay -D 'rows:=[{"a": 1, "b": 2}]' --for 'a, b in rows' -t '{{ a }}'`,
  },
  "used-up": {
    doc: "A generator, such as the result of `map` or `select`, is read a second time.",
    example: `inlay -t '{% set odd = [1, 2] | select("odd") %}{{ odd | join }} {{ odd | join }}'`,
  },
  "printed-false": {
    doc: "The False of an address filter that failed is printed.",
    example: `inlay -D ip=192.0.2.300/24 -t '{{ ip | ipaddr("netmask") }}'`,
  },
  "printed-none": {
    doc: "The None of an empty YAML value is printed, or that of a plug-in's filter that returns nothing.",
    example: `echo 'tag:' > v.yaml; inlay -t 'web:{{ tag }}' v.yaml`,
  },
  "quoted-twice": {
    doc:
      "The text of `to_json`, or of Go's `toJson` or `squote`, is a whole value under `--escape yaml`, which quotes it.",
    example: `inlay -D a=x --escape yaml -t 'a: {{ a | to_json }}'`,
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
