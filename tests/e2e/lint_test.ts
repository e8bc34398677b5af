// --lint in a process of its own, which loads only the built-ins that it needs, and as a commit hook.
import assert from "node:assert/strict";
import { ROOT, Scratch } from "../support/command.ts";

const hasPreCommit = new Deno.Command("sh", { args: ["-c", "command -v pre-commit"] }).outputSync().success;

Deno.test("--lint loads the built-ins of the values that it checks, and needs none for a name that is only set", async () => {
  using scratch = new Scratch();
  scratch.write("v.yaml", `a: "{{ b | wordcount(1) }}"\nb: "{{ 1 | center }}"\nunread: "{{ 1 | uper }}"\n`);
  scratch.write("t.j2", "{% if a %}{% set cycler = 1 %}{% set unread = 1 %}{% endif %}");
  const { code, stderr } = await scratch.shell("inlay --lint --expand --message-format short t.j2 v.yaml");
  assert.deepEqual([code, stderr], [
    1,
    'v.yaml:1:1: error: filter "wordcount" got too many arguments, in the value of "a"\n',
  ]);
});

Deno.test("the commit hook checks the templates among the files", { ignore: !hasPreCommit }, async () => {
  using scratch = new Scratch();
  scratch.write("hooks/.pre-commit-hooks.yaml", Deno.readTextFileSync(`${ROOT}.pre-commit-hooks.yaml`));
  scratch.write("site/values.yaml", "name: shop\n");
  scratch.write("site/a.conf.j2", "{{ nmae }}\n");
  scratch.write("site/b.jinja", "{% if name %}{{ name | uper }}{% endif %}\n");
  scratch.write("site/notes.txt", "{% not a template\n");
  const hook = "{id: inlay-lint, args: [values.yaml, --message-format=short]}";
  scratch.write("site/.pre-commit-config.yaml", `repos: [{repo: ../hooks, rev: v1, hooks: [${hook}]}]\n`);
  const { code, stdout } = await scratch.shell(`
    cd hooks; git init -q; git add .; git -c user.name=a -c user.email=a@example.org commit -qm hook; git tag v1
    cd ../site; git init -q; git add .
    PRE_COMMIT_HOME="$PWD/../cache" pre-commit run --all-files`);
  assert.deepEqual([code, stdout.match(/^\S+:\d+:.*/gm)?.sort()], [1, [
    'a.conf.j2:1:4: warning: "nmae" is not in the data [-Wmissing-key]',
    'b.jinja:1:24: error: unknown filter "uper"',
  ]]);
});
