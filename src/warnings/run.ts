import type { WarningKinds } from "./declaration.ts";

export const RUN_WARNINGS = {
  "braces-in-name": {
    doc: "The name after `-o` holds a tag, but only `--for` renders that name.",
    example: `inlay -t x -o '{{ name }}.conf'`,
  },
  "no-items": {
    doc: "The list of `--for` is empty, before any condition is applied.",
    example: `inlay -D 'hosts:=[]' --for 'h in hosts' -t x`,
  },
  "stale-output": {
    doc: "`--skip-empty` skips a file that an earlier run wrote, so the old text stays.",
    example: `echo old > out; inlay -t '' -o out --skip-empty`,
  },
  "only-copied": {
    doc: "A folder holds no template, so its files are only copied.",
    example: `mkdir in; echo '{{ a }}' > in/main.py; inlay in -o out`,
  },
  "not-pruned": {
    doc: "`--prune` leaves a listed file alone, because it has been edited or lies outside the folder.",
    example: `run() { inlay -t x --for "n in $1" -o 'out/{{ n }}' --prune; }; run '[1]'; echo y > out/1; run '[2]'`,
  },
  "shared-folder": {
    doc: "`--prune` removes all that another template wrote to the same folder.",
    example: `mkdir a b; touch a/1.j2 b/2.j2; inlay a -o out --prune; inlay b -o out --prune`,
  },
  "mixed-encodings": {
    doc: "The template is in one encoding, and a value is written in another.",
    example: `printf '\\xe9{{ a }}' > t.j2; inlay t.j2 -D a=é -o out`,
  },
  "private-diff": {
    doc: "`--diff` shows lines of a file that only its owner may read.",
    example: `inlay -t x -o out --mode 600 --diff`,
  },
  "depfile-reader": {
    doc: "Make and Ninja would read the depfile differently, and inlay cannot see which of them runs it.",
    example: `echo x > 'a=b.j2'; deno run -RWE "$CLI" ./a=b.j2 -o out -MD`,
  },
  "shared-depfile": {
    doc: "`-MD` replaces the depfile of another target, as it does for `regs.c` and `regs.h`.",
    example: `inlay -t c -o regs.c -MD; inlay -t h -o regs.h -MD`,
  },
  "lost-stdout": {
    doc: "Stdout is closed, so the output is lost.",
    example: `deno run -A "$CLI" -t x >&-`,
  },
  "unlisted-env": {
    doc: "`environment()` gives nothing, because Deno may not list the variables.",
    example: `deno run -R "$CLI" -t '{{ environment() }}'`,
  },
  "zombies": {
    doc: "As process 1, this runtime cannot collect the processes that the command of `--exec` leaves behind.",
    example: `unshare -rpf deno run -RWE --allow-run "$CLI" -t x --exec true`,
  },
} satisfies WarningKinds;
