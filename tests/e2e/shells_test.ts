// The completions and the manual page, in the programs that read them.
import assert from "node:assert/strict";
import { hasProgram, printed, Scratch } from "../support/command.ts";

const FILES = { "part.j2": "", "partials/a": "" };

Deno.test("bash completes flags, choices and folders", async () => {
  using scratch = new Scratch(FILES);
  const script = `eval "$(inlay --completions bash)"
    try() { COMP_WORDS=(inlay "$@"); COMP_CWORD=$#; _inlay; echo "\${COMPREPLY[*]}"; }
    try --newl; try --escape y; try --dump = t; try --newline =; try -I par; try as envsubs; try as j2 --newl
    try -Wno-looks; try -Werror = looks`;
  assert.deepEqual(
    await scratch.shell(script),
    printed("--newline\nyaml\ntoml\nkeep lf crlf\npartials\nenvsubst\n\n-Wno-looks-false\nlooks-false\n"),
  );
});

Deno.test("fish completes flags, choices and folders", { ignore: !hasProgram("fish") }, async () => {
  using scratch = new Scratch(FILES);
  const script = `inlay --completions fish | source
    for line in --newl '--escape y' --dump=to '-I par' 'as gomp' 'x gomp' -Wno-looks; complete -C "inlay $line" | cut -f1; end`;
  assert.deepEqual(
    await scratch.run(["fish", "-c", script]),
    printed("--newline\nyaml\n--dump=toml\npartials/\ngomplate\n-Wno-looks-false\n"),
  );
});

Deno.test("zsh completes flags, choices and folders", { ignore: !hasProgram("zsh") }, async () => {
  using scratch = new Scratch(FILES);
  // Completion needs the line editor, and so a terminal. The shell in it only records the lines that it completed.
  scratch.write(
    "setup",
    `autoload -U compinit; compinit -u -D; eval "$(inlay --completions zsh)"; inlay() { echo "$@" >> log }`,
  );
  const script =
    `zmodload zsh/zpty; zpty z zsh -f; zpty -w z 'source ./setup; echo ready-$((1+1))'; zpty -r z seen '*ready-2*'
    zpty -w z $'inlay --newl\\tx --escape y\\t--dump=to\\t-I par\\t'; zpty -w z $'inlay as gomp\\t'; zpty -w z $'inlay -Wno-looks\\t'; zpty -w z 'echo done-$((1+1))'; zpty -r z seen '*done-2*'; cat log`;
  assert.deepEqual(
    await scratch.run(["zsh", "-fc", script]),
    printed("--newline=x --escape yaml --dump=toml -I partials\nas gomplate\n-Wno-looks-false\n"),
  );
});

Deno.test("man shows the page without warnings", { ignore: !hasProgram("groff") }, async () => {
  using scratch = new Scratch();
  const { stdout, stderr } = await scratch.shell("inlay --man | groff -man -ww -Tascii -P-cbou");
  assert.equal(stderr, "");
  assert.match(stdout, /^ +-M, -MF, --depfile FILE\n +write a Make rule that names every file read$/m);
});
