import type { WarningKinds } from "./declaration.ts";

export const LINT_WARNINGS = {
  "set-in-loop": {
    doc: "A name that is `set` in a loop is read after the loop, where it has its old value again.",
    example: `inlay --lint -t '{% for x in xs %}{% set last = x %}{% endfor %}{{ last }}'`,
  },
  "unused-block": {
    doc: "A template has a block that none of its parents has.",
    example: `echo > base.j2; inlay --lint -t '{% extends "base.j2" %}{% block body %}{% endblock %}'`,
  },
  "missing-key": {
    doc: "A name or key that no layer of the data gives is used without a guard.",
    example: `inlay --lint -D db.host=pg1 -t '{{ db.hots }}'`,
  },
  "unread-key": {
    doc: "Nothing reads a key of a later data file, and it is spelt nearly like one that is read.",
    example: `echo 'replicas: 1' > a.yaml; echo 'replica: 5' > b.yaml; inlay --lint -t '{{ replicas }}' a.yaml b.yaml`,
  },
  "ansible-only": {
    doc:
      "Under `--ansible`, a template uses a filter or test that Ansible or a collection may have, and inlay does not.",
    example: `inlay --lint --ansible -t '{{ path | expanduser }}'`,
  },
} satisfies WarningKinds;
