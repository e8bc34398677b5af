import type { WarningKinds } from "./declaration.ts";

export const ANSIBLE_WARNINGS = {
  "reserved-name": {
    doc: "A variable is hidden by one of Ansible's keywords.",
    example: `echo 'environment: prod' > v.yml; inlay --ansible -t '{{ environment }}' v.yml`,
  },
  "unrendered-vars": {
    doc: "`vars` gives a value with its tags unrendered.",
    example: `echo 'a: "{{ 1 }}"' > v.yml; inlay --ansible -t '{{ vars.a }}' v.yml`,
  },
  "failed-lookup": {
    doc: 'A lookup with `errors="warn"` finds nothing.',
    example: `inlay --ansible -t '{{ lookup("file", "absent", errors="warn") }}'`,
  },
} satisfies WarningKinds;
