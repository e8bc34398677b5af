import type { WarningKinds } from "./declaration.ts";

export const ANSIBLE_WARNINGS = {
  "reserved-name": {
    doc: "A variable is hidden by one of Ansible's keywords.",
    example: `echo 'environment: prod' > v.yml; inlay --ansible -t '{{ environment }}' v.yml`,
  },
  "unrendered-vars": {
    doc: "`vars`, `hostvars` or the `--dump` of a host gives a value with its tags unrendered.",
    example: `echo 'a: "{{ 1 }}"' > v.yml; inlay --ansible -t '{{ vars.a }}' v.yml`,
  },
  "failed-lookup": {
    doc: 'A lookup with `errors="warn"` finds nothing.',
    example: `inlay --ansible -t '{{ lookup("file", "absent", errors="warn") }}'`,
  },
  "missing-facts": {
    doc: "A fact falls to `default` or `is defined`, and no facts were given.",
    example: `inlay --ansible -t '{{ ansible_os_family | default("Debian") }}'`,
  },
  "whole-role": {
    doc: "A folder to render is a whole role, or holds roles, so that their variables are not read.",
    example: `mkdir -p r/templates r/defaults; touch r/templates/a.j2 r/defaults/main.yml; inlay --ansible r -o out`,
  },
  "missing-role": {
    doc: "A variable falls to `default` or `is defined`, and a dependency of a role was not found.",
    example: `mkdir -p r/meta; echo 'dependencies: [base]' > r/meta/main.yml; inlay --role r -t '{{ a is defined }}'`,
  },
  "outranked-file": {
    doc: "A file on the command line gives a variable that Ansible would take from elsewhere.",
    example: "mkdir host_vars group_vars; echo 'a: 1' > host_vars/h; echo 'a: 2' > group_vars/g; " +
      "inlay --ansible -t '{{ a }}' host_vars/h group_vars/g",
  },
  "unmatched-limit": {
    doc: "A part of `--limit` matches no host or group.",
    example: `echo web1 > hosts; inlay --inventory hosts --limit web1,web2 -t '{{ inventory_hostname }}'`,
  },
  "inventory-key": {
    doc: "A YAML inventory has a key that Ansible passes over.",
    example: `echo 'web: {hosts: web1, var: {a: 1}}' > hosts.yml; inlay --inventory hosts.yml -t ''`,
  },
  "ansible-cfg": {
    doc: "`ansible.cfg` has a setting that inlay does not follow, such as `hash_behaviour=merge` or `jinja2_native`.",
    example: `(echo [defaults]; echo hash_behaviour=merge) > ansible.cfg; inlay --ansible -t ''`,
  },
} satisfies WarningKinds;
