// Signals, --exec and process 1, on the real command.
import assert from "node:assert/strict";
import { EXECUTABLE, printed, Scratch, SLIM } from "../support/command.ts";
import { testEachWay, type WayOptions, WAYS } from "../support/ways.ts";
import { works } from "../host/support.ts";

const [FULL] = WAYS;
const NOT_NODE = WAYS.filter((way) => way !== "Node");

/** `await_ CONDITION` waits until the condition holds. Job control keeps the shell from ignoring SIGINT in a job. */
const PRELUDE = `set -m; await_() { for _ in $(seq 1000); do eval "$1" 2>/dev/null && return; sleep 0.02; done; ` +
  `echo "never: $1"; }; trap 'kill -9 $(jobs -p) 2>/dev/null' EXIT; exec 2>> ../log;`;
const FILES = {
  "t": "text",
  "mark.mjs": 'export const globals = { mark: () => console.error("busy") };',
  "endless": "{{ mark() }}{% for a in range(9999999) %}{% for b in range(9999999) %}{% endfor %}{% endfor %}",
};

interface Case extends WayOptions {
  script: string;
  says: string;
  files?: Record<string, string>;
}

/** Runs a script in which `$INLAY` is the command, once for each way, and compares its stdout. */
function test(name: string, { script, says, files, ...options }: Case): void {
  testEachWay(name, async (INLAY) => {
    using scratch = new Scratch({ ...FILES, ...files, "../script": `${PRELUDE}\n${script}` });
    // A session of its own keeps the signals from the terminal that the tests run in.
    const { stdout } = await scratch.run(["setsid", "-w", "bash", "../script"], { env: { INLAY } });
    assert.equal(stdout, says, `${stdout}\n${scratch.read("../log")}`);
  }, options);
}

test("--exec becomes the command", {
  script: `(P=$BASHPID exec $INLAY t -o out --exec sh -c 'echo $(($P - $$))')`,
  says: "0\n",
  only: [FULL],
});

test("--exec passes on descriptors, and none of its own", {
  script: `open() { "$@" bash -c 'ls /proc/$$/fd; cat /dev/fd/3 - <&4; cat "$0"' <(echo c) 3< t 4<<< b; }
    [ "$(open $INLAY t -o out --exec)" = "$(open env)" ] && open env | tail -2`,
  says: "textb\nc\n",
});

test("--watch passes descriptors to its command", {
  script: `$INLAY t -o out --watch --exec sh -c 'cat <&7 > got' 7< t & await_ '[ -s got ]'; cat got`,
  says: "text",
});

test("--exec runs a script without a first line", {
  script: `echo 'echo "$1" >> got' > plain; chmod +x plain; $INLAY t -o out --exec ./plain a
    $INLAY t -o out --watch --exec ./plain b & await_ 'grep -q b got'; cat got`,
  says: "a\nb\n",
});

// SIGINT and SIGQUIT, the bits 2 and 4, may be ignored wherever the tests run.
test("--exec leaves the ignored signals as they were", {
  script: `ignored() { nohup "$@" sh -c 'kill -HUP $$; yes | head -1; grep SigIgn /proc/$$/status | cut -c21-'; }
    ignored $INLAY t -o out --exec | tr 357 1`,
  says: "y\n0001\n",
  only: NOT_NODE,
});

test("--watch goes on after a hangup under nohup", {
  script: `nohup $INLAY t -o out --watch & await_ '[ -e out ]'; kill -HUP $!; echo new > t; await_ 'grep new out'
    nohup $INLAY t -o out --watch --exec sh -c 'kill -HUP $$; echo alive > got' & await_ 'grep . got'`,
  says: "new\nalive\n",
  only: NOT_NODE,
});

for (const flags of ["", "--watch"]) {
  test(`one Ctrl-C reaches the command of ${flags} --exec once`, {
    files: {
      "count.pl": '$SIG{INT} = sub { $n++ }; open F, ">ready"; sleep 1 until $n; select undef, undef, undef, 0.5; ' +
        'open F, ">count"; print F $n',
    },
    script: `(await_ '[ -e ready ]'; printf '\\003'; await_ '[ -s count ]') |
      script -qec "exec $INLAY t -o out ${flags} --exec perl count.pl" /dev/null > /dev/null; cat count`,
    says: "1",
    possible: works("script -qec 'perl -e 1' /dev/null"),
  });
}

for (const flags of ["--watch", "--exec sh trap.sh", "--watch --exec sh trap.sh"]) {
  const runs = flags.includes("--exec");
  test(`SIGUSR1 leaves no port open under ${flags}`, {
    files: {
      "trap.sh": "trap 'echo USR1 >> got' USR1; while :; do sleep 0.02; done",
      // Deno starts to listen for the signal after half a second.
      "inner.sh": `${PRELUDE} ip link set lo up; $INLAY t -o out ${flags} & await_ '[ -e out ]'; sleep 1
        for n in 1 2; do kill -USR1 $!; sleep 0.4; await_ '[ $(wc -l < /proc/net/tcp) = 1 ]'; done; kill $!; wait; cat got`,
    },
    script: "unshare --net bash inner.sh",
    says: runs ? "USR1\nUSR1\n" : "",
    possible: works("unshare --net ip link set lo up"),
  });
}

for (const [signal, status] of [["INT", 130], ["TERM", 143]]) {
  test(`SIG${signal} ends --watch during a render`, {
    script:
      `trap : INT; $INLAY t -o out --plugin mark.mjs --watch & await_ '[ -e out ]'; cp endless t; await_ 'grep -q busy ../log'
      kill -${signal} $!; await_ '! kill -0 $!'; wait $!; echo $?; cat out`,
    says: `${status}\ntext`,
  });
}

test("a watch that is ended during a render does not leave its command running", {
  files: { "trap.sh": "trap 'echo TERM > got; exit' TERM; : > ready; for n in $(seq 900); do sleep 0.04; done" },
  script: `$INLAY t -o out --plugin mark.mjs --watch --exec sh trap.sh & await_ '[ -e ready ]'; cp endless t
    await_ 'grep -q busy ../log'; kill $!; await_ 'grep . got'`,
  says: "TERM\n",
});

const asFirst = { possible: works("unshare --pid --fork --mount-proc true") };
const FIRST = "unshare --pid --kill-child --mount-proc $INLAY";
const KILL_FIRST = "kill $(cat /proc/$!/task/$!/children); await_ '! kill -0 $!'; wait $!; echo $?";

/** The ways on which a signal to process 1 waits for the render. */
const PATIENT = EXECUTABLE && !SLIM ? WAYS : ["Node"];

for (const flags of ["", "--watch"]) {
  test(`SIGTERM ends process 1 during a render ${flags}`, {
    ...asFirst,
    script: `ulimit -c 0; ${FIRST} endless --plugin mark.mjs ${flags} & await_ 'grep -q busy ../log'; ${KILL_FIRST}`,
    // Deno can only abort.
    says: SLIM ? "143\n" : `${Deno.build.arch === "x86_64" ? 139 : 133}\n`,
    only: WAYS.filter((way) => !PATIENT.includes(way)),
  });

  test(`SIGTERM ends process 1 after the render, and before the write ${flags}`, {
    ...asFirst,
    files: {
      "slow.mjs": 'import { existsSync } from "node:fs";\n' +
        'export const globals = { wait() { console.error("busy"); while (!existsSync("go")); return ""; } };',
    },
    script: `echo '{{ wait() }}' > t; ${FIRST} t -o out --plugin slow.mjs ${flags} --exec touch ran &
      await_ 'grep -q busy ../log'; kill $(cat /proc/$!/task/$!/children); touch go; wait $!; echo $?; ls out ran`,
    says: "143\n",
    only: PATIENT,
  });
}

test("SIGTERM ends process 1 while it watches", {
  ...asFirst,
  script: `${FIRST} t -o out --watch 2> said & await_ 'grep -q watching said'; ${KILL_FIRST}`,
  says: "143\n",
});

test("process 1 collects orphans", {
  ...asFirst,
  files: {
    "orphan.sh":
      `${PRELUDE} (sleep 0.1 & echo $! > orphan); await_ "[ ! -e /proc/$(cat orphan) ]" > got; echo end >> got`,
  },
  script: `${FIRST} t -o out --watch --exec bash orphan.sh & await_ 'grep -q end got'; cat got`,
  says: "end\n",
  only: [FULL],
});

test("process 1 warns if it cannot collect orphans", {
  ...asFirst,
  script: `${FIRST} t -o out --exec true 2>&1 | head -1`,
  says:
    "warning: as process 1 on this runtime, inlay cannot collect the processes that the command leaves behind [-Wzombies]\n",
  only: WAYS.slice(1),
});

/** A folder's render that stops in the middle of its write, until there is a file `go`. */
const PAUSED = {
  files: { "in/a.j2": "a", "in/sub/b.j2": "b", "pause.sh": ": > paused; until [ -e go ]; do sleep 0.02; done" },
  start: `$INLAY in -o out --validate-with 'sh pause.sh %s' --exec touch ran & await_ '[ -e paused ]'`,
};

test("a signal during a write undoes it", {
  ...PAUSED,
  script: `${PAUSED.start}; kill $!; wait $!; echo $?; ls -d out ran`,
  says: "143\n",
});

test("a signal during the write of a large folder lets it finish", {
  files: Object.fromEntries(Array.from({ length: 1500 }, (_, n) => [`in/${n}`, "x"])),
  script: `$INLAY in -o out --exec sleep 30 & until [ -d out ] || ! kill -0 $!; do :; done; kill $!; wait $!; echo $?
    ls -A out | grep -c .; ls -A out | grep -c inlay`,
  says: "143\n1500\n0\n",
});

test("a run's temporary files are left alone and not copied while it lives, and are cleared once it is killed", {
  ...PAUSED,
  script: `count() { find $1 -name '.inlay-*' | wc -l; }; ${PAUSED.start}
    $INLAY in -o out; $INLAY out -o copy; count out; count copy
    kill -9 $!; wait $!; touch go; $INLAY in -o out --if-changed; count out`,
  says: "4\n0\n0\n",
  only: NOT_NODE,
});

test("a temporary file without a lock is cleared only when it is old", {
  script: `touch .inlay-new-1.tmp; touch -d '2 hours ago' .inlay-old-1.tmp; $INLAY t -o out; echo .inlay-*`,
  says: ".inlay-new-1.tmp\n",
});

test("a signal ends the wait for a pipe's reader", {
  script: `mkfifo pipe; echo '{{ mark() }}' > t
    $INLAY t -o pipe --plugin mark.mjs & await_ 'grep -q busy ../log'; sleep 0.3; kill $!; await_ '! kill -0 $!'; wait $!; echo $?`,
  says: "143\n",
});

test("a closed stdout is reported, and /dev/null is not", {
  script: `$INLAY t 2>&1 > /dev/null; $INLAY t -o out 2>&1 >&-; $INLAY t 2> said >&-; echo $?; head -1 said`,
  says: EXECUTABLE
    ? "1\nerror: cannot write <stdout>: it is closed\n"
    : "0\nwarning: the output is lost: stdout is closed, or is /dev/null [-Wlost-stdout]\n",
  only: WAYS.filter((way) => way !== "Deno with less"),
});

test("an edit to what a plug-in imports is loaded", {
  files: {
    "t": "{{ a }}{{ b }}",
    "p.mjs": 'import a from "./a.mjs"; import b from "./b.cjs"; export const globals = { a, b };',
    "a.mjs": "export default 1",
    "b.cjs": "module.exports = 1",
  },
  script: `$INLAY t -o out --plugin p.mjs --watch & await_ 'grep 11 out'
    sed -i s/1/2/ a.mjs; await_ 'grep 21 out'; sed -i s/1/2/ b.cjs; await_ 'grep 22 out'`,
  says: "11\n21\n22\n",
  possible: !SLIM,
});

test("PATH is as it was given, on a machine without Node", {
  script: `PATH=/none $INLAY -t '{{ PATH }} {{ DENO_NODE_SHIM_ACTIVE is defined }} ' --exec /bin/sh -c 'echo $PATH'
    env -u PATH $INLAY -t '{{ PATH is defined }}'`,
  says: "/none False /none\nFalse",
});

Deno.test("Bun's own variables are only data", { ignore: Deno.build.os !== "linux" }, async () => {
  using scratch = new Scratch({ "first.js": 'console.log("loaded")' });
  const env = { BUN_BE_BUN: "1", BUN_OPTIONS: "--preload=./first.js" };
  assert.deepEqual(
    await scratch.inlay(["-t", "{{ BUN_BE_BUN }} {{ BUN_OPTIONS }}"], { env }),
    printed("1 --preload=./first.js"),
  );
});
