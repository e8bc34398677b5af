import assert from "node:assert/strict";
import { testProcesses, works } from "./support.ts";

testProcesses("the name of a link and all arguments reach the program", (sh) => {
  assert.equal(sh(`ln -s $DRIVE j2; PATH=$PWD j2 name -- --help ""`), '["j2","--","--help",""]\n');
}, { only: ["bun"] });

testProcesses("the environment survives bytes that are not UTF-8", (sh) => {
  assert.equal(sh(String.raw`env A=é B=$'\xff' $'C\xff=1' NO_COLOR=1 $DRIVE env A`, "-E"), '["é","é",true]\n');
  assert.equal(
    sh(String.raw`env B=$'\xff' $DRIVE env B > /dev/null; NO_COLOR= $DRIVE env toString`, "-E"),
    "[null,null,false]\n",
  );
});

testProcesses("a missing permission is one line that names its flag", (sh) => {
  assert.equal(sh("A=1 NO_COLOR= $DRIVE env A", "-R"), "[null,null,false]\n");
  assert.equal(sh("A=1 NO_COLOR= $DRIVE env A", "--allow-env=A"), '[null,"1",false]\n');
  assert.equal(sh("$DRIVE cat a", ""), 'permission: cannot read "a": run Deno with --allow-read\n');
  assert.equal(sh("$DRIVE write d/a:1; ls -A", "-R"), 'permission: cannot write "d/a": run Deno with --allow-write\n');
  assert.equal(sh("$DRIVE run true", "-R"), 'permission: cannot run "true": run Deno with --allow-run\n');
  assert.equal(sh("$DRIVE write a:3 && $DRIVE write a:2 && $DRIVE cat a", "--allow-read=. --allow-write=a"), "xx");
}, { only: ["deno"] });

testProcesses("pipes are read by name", (sh) => {
  assert.equal(sh("seq 50000 | $DRIVE cat /dev/stdin | cmp - <(seq 50000); $DRIVE cat <(echo a)", "-R"), "a\n");
});

testProcesses("stdin's kind is told without reading it", (sh) => {
  assert.equal(
    sh("$DRIVE stdinKind; : | $DRIVE stdinKind; : > a; $DRIVE stdinKind < a", "-A"),
    '"null"\n"data"\n"data"\n',
  );
});

testProcesses("a closed pipe ends quietly", (sh) => {
  assert.equal(sh("$DRIVE count 100000 | head -1; echo ${PIPESTATUS[0]}", "-R"), "0\n0\n");
});

testProcesses("a full device is an error", (sh) => {
  assert.equal(sh("$DRIVE count 1 > /dev/full"), "io: cannot write <stdout>: no space is left on the device\n");
}, { possible: works("test -c /dev/full") });

testProcesses("non-blocking pipes lose nothing", (sh) => {
  const unblock = `perl -MFcntl -e 'fcntl($_, F_SETFL, O_NONBLOCK) for STDIN, STDOUT; exec @ARGV'`;
  const script = `(sleep 0.1; cat in) | ${unblock} $DRIVE cat /dev/stdin | (sleep 0.4; cat) > out`;
  sh("(seq 50000; seq 50000 | tr -d '\\n'; seq 9; printf end) > in");
  assert.equal(sh(`${script}; cmp out in && echo same`, "-R"), "same\n");
  // The pipe is full when the unfinished last line comes.
  sh("(yes 1234567 | head -c 65536; printf end) > in");
  assert.equal(sh(`${script}; cmp out in && echo same`, "-R"), "same\n");
}, { possible: works("perl -MFcntl -e 1") });

for (const how of ["run", "exec"]) {
  testProcesses(`${how} gives a shell's statuses`, (sh) => {
    const status = (command: string) => sh(`$DRIVE ${how} ${command}; echo $?`, "-R --allow-run");
    assert.equal(status(`sh -c 'echo "$1"; exit 7' - '$HOME *'`), "$HOME *\n7\n");
    assert.equal(status("sh -c 'kill -INT $$'"), "130\n");
    assert.equal(status("sh -c 'yes | head -1'"), "y\n0\n");
    assert.equal(status("./none"), 'cannot run "./none": no such command\n127\n');
    assert.equal(status("no-such-command"), 'cannot run "no-such-command": no such command\n127\n');
    sh(": > plain; echo '#!/none' > broken; chmod +x broken");
    assert.equal(status("./plain"), 'cannot run "./plain": permission denied\n126\n');
    assert.equal(status("./broken"), 'cannot run "./broken": no such command\n127\n');
  });
}

testProcesses("a program takes over the process, and its id", (sh) => {
  assert.equal(sh(`(P=$BASHPID exec $DRIVE exec sh -c 'echo $(($P - $$))')`), "0\n");
}, { only: ["bun"] });

testProcesses("signals are forwarded", (sh) => {
  const child = "for s in HUP INT QUIT USR1 USR2 TERM WINCH; do " +
    'trap "echo $s; got=1" $s; got=; kill -$s $PPID; n=0; until [ "$got" ] || [ $((n += 1)) = 300 ]; do sleep 0.01; done; done';
  assert.equal(
    sh(`${works("setsid -w true") ? "setsid -w" : ""} $DRIVE run sh -c '${child}'`, "--allow-run"),
    "HUP\nINT\nQUIT\nUSR1\nUSR2\nTERM\nWINCH\n",
  );
});

testProcesses("output is captured, in a given folder and environment", (sh) => {
  assert.equal(sh(`B=2 $DRIVE capture 'echo $A$B; pwd >&2; exit 3'`, "--allow-run"), '[3,"1\\n","/\\n"]\n');
});

testProcesses("a watch sees a file that is saved by renaming, and can be stopped", (sh) => {
  assert.equal(sh("mkdir real; ln -s real d; : > d/a; $DRIVE watch d d/a"), '"seen"\n');
});

testProcesses("a user's module is imported by path", (sh, runtime) => {
  const [name, type] = runtime === "node" ? ["a #1%.mjs", ""] : ["a #1%.ts", ": number"];
  sh(`echo 'export default 2' > b.mjs; echo 'import b from "./b.mjs"; export const value${type} = b' > '${name}'`);
  assert.equal(sh(`$DRIVE import '${name}'`, "-R"), "2\n");
  assert.equal(sh("$DRIVE import c.mjs", "-R"), 'io: cannot read "c.mjs": no such file\n');
  assert.equal(sh(`echo 'throw new Error("no")' > c.mjs; $DRIVE import c.mjs`, "-R"), 'io: cannot load "c.mjs": no\n');
});

testProcesses("a module's syntax error has its file and line", (sh) => {
  sh(`printf 'export const a = {\\n  b: f(,\\n};' > 'a b.mjs'; echo 'import "./a b.mjs"' > c.mjs`);
  sh(`printf 'export const a = 1;\\n\\nexport const a = 2;' > d.mjs`);
  assert.equal(
    sh("for f in 'a b' c d; do $DRIVE importFault \"$f.mjs\"; done", "-R"),
    '["a b.mjs",2]\n["a b.mjs",2]\n["d.mjs",3]\n',
  );
});

testProcesses("with no terminal there is no asking", (sh) => {
  assert.equal(sh("setsid -w $DRIVE canAsk"), "false\n");
}, { possible: works("setsid -w true") });

const terminal = { possible: works("script -qec true /dev/null") };

/** Runs `command` on a pseudo-terminal, and types each answer once its question shows. */
function typing(command: string, ...answers: [question: string, keys: string][]): string {
  const typist = answers.map(([question, keys]) =>
    `for _ in $(seq 500); do grep -qsF '${question}' screen && break; sleep 0.01; done; printf '${keys}';`
  ).join(" ");
  return `rm -f screen; (${typist} until [ -e done ]; do sleep 0.01; done; rm done) | ` +
    `(SHELL=/bin/sh script -qec '${command}' /dev/null > screen; : > done); tr -d '\\r' < screen`;
}

testProcesses("questions are asked on the terminal, whatever stdin is", (sh) => {
  assert.equal(
    sh(typing("$DRIVE ask hidden open < /dev/null", ["hidden?", "no\\025sé\\177ecret\\r"], ["open?", "é\\r"])),
    'hidden? \nopen? é\n["secret","é"]\n',
  );
  assert.equal(sh(typing("$DRIVE ask open", ["open?", "\\004"])), "open? \n[null]\n");
}, terminal);

testProcesses("an answer can be edited with the arrow keys", (sh) => {
  assert.equal(
    sh(`export TERM=xterm; ${typing("$DRIVE ask open", ["open?", "ac\\033[Db\\033[A\\r"])}`),
    'open? ac\x1b[1D\x1b[Jbc\x1b[1D\x1b[1C\n["abc"]\n',
  );
}, terminal);

testProcesses("Ctrl-C at a hidden question restores the echo", (sh) => {
  const command = '$DRIVE ask hidden; echo $?; stty -a | grep -o ".echo "';
  assert.equal(sh(typing(command, ["hidden?", "a\\003"])), "hidden? \n130\n echo \n");
}, terminal);

testProcesses("Deno never prompts on a terminal", (sh) => {
  const command = "echo a > a; $DRIVE cat a; $DRIVE env A; $DRIVE stdinKind; : | $DRIVE stdinKind; $DRIVE write a:1";
  assert.equal(
    sh(`export NO_COLOR=1; ${typing(command)}`, "-R"),
    'a\n[null,null,true]\n"terminal"\n"data"\npermission: cannot write "a": run Deno with --allow-write\n',
  );
}, { ...terminal, only: ["deno"] });

testProcesses("work under a deadline gives its value or its failure, or is stopped", (sh) => {
  const stopped = "limit: rendering took longer than --timeout allows\n";
  assert.equal(
    sh("for kind in value failure loop pattern; do $DRIVE timed $kind; done"),
    `"done"\nio: cannot read "none": no such file\n${stopped}${stopped}`,
  );
});
