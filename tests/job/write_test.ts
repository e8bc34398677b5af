import assert from "node:assert/strict";
import { systemError } from "../../src/host/failure.ts";
import type { Host } from "../../src/host/host.ts";
import { isCurrent, type Output, writeOutputs } from "../../src/job/output/write.ts";
import { encode, shell, testHosts, testProcesses, works } from "../host/support.ts";

const bytes = encode("new");
const isRoot = works('test "$(id -u)" = 0 && f=$(mktemp) && chown 1234 "$f" && rm "$f"');
const canMount = works("unshare -rm mount -t tmpfs none /mnt");
const umask = parseInt(shell("umask"), 8);
const modeOf = (path: string) => Deno.statSync(path).mode! & 0o7777;
const tree = (folder: string) => shell("find . ! -name . | LC_ALL=C sort | xargs", folder).trim();

testHosts("a file is replaced whole and keeps its mode", (host, folder) => {
  const path = `${folder}/${"n".repeat(255)}`;
  Deno.writeTextFileSync(path, "the old text");
  Deno.chmodSync(path, 0o2464);
  using reader = Deno.openSync(path);
  assert.deepEqual(writeOutputs(host, [{ path, bytes, executable: 0o111, newMode: 0o600 }]), [path]);
  assert.deepEqual([Deno.readTextFileSync(path), modeOf(path), reader.statSync().size], ["new", 0o2464, 12]);
  assert.equal(host.readDir(folder).length, 1);
});

testHosts("a new file's mode comes from the umask, the template or the user", (host, folder) => {
  const cases: [Partial<Output>, number][] = [
    [{}, 0o666 & ~umask],
    [{ executable: 0o110 }, 0o776 & ~umask],
    [{ newMode: 0o666, executable: 0o111 }, 0o666],
    [{ mode: 0o4777, newMode: 0o600 }, 0o4777],
    [{ mode: 0 }, 0],
  ];
  const written = writeOutputs(host, cases.map(([extra], i) => ({ path: `${folder}/${i}`, bytes, ...extra })));
  assert.deepEqual(written.map(modeOf), cases.map(([, mode]) => mode));
});

testHosts("the temporary file is private until it has its owner", (host, folder) => {
  shell("echo old > a; chmod 640 a", folder);
  const modes: number[] = [];
  const spy: Host = { ...host, chown: (path) => void modes.push(modeOf(path)) };
  writeOutputs(spy, [{ path: `${folder}/a`, bytes }, {
    path: `${folder}/b`,
    bytes,
    mode: 0o400,
    owner: { uid: 1, gid: 1 },
  }]);
  assert.deepEqual(modes, [0o600, 0o400]);
});

testHosts("the owner is kept or given", (host, folder) => {
  shell("echo old > a; chown 1234:567 a; chmod 4750 a", folder);
  writeOutputs(host, [{ path: `${folder}/a`, bytes }, {
    path: `${folder}/b`,
    bytes,
    mode: 0o600,
    owner: { uid: 8, gid: 9 },
  }]);
  assert.equal(shell("stat -c '%u:%g %a' a b", folder), "1234:567 4750\n8:9 600\n");
}, isRoot);

testHosts("links are written through, dangling ones too", (host, folder) => {
  shell(
    "mkdir -p deep/er; ln -s deep/er d; ln -s ../a d/up; ln -s deep/er/up chain; echo old > b; ln -s $PWD/b abs",
    folder,
  );
  writeOutputs(host, [{ path: `${folder}/chain`, bytes }, { path: `${folder}/abs`, bytes }]);
  assert.equal(shell("cat deep/a b; readlink chain d/up", folder), "newnewdeep/er/up\n../a\n");
});

testProcesses("`..` after a linked folder leads where it does on the disk", (sh) => {
  sh("mkdir -p deep/er/est; ln -s deep/er d; printf old > a");
  assert.equal(
    sh("$DRIVE write d/../a:1 d/est/../../b:2 d/.//../c:3 d//../../e:4; cat a deep/[abc] e"),
    "oldxxxxxxxxxx",
  );
});

testHosts("a failure names the output, and leaves everything as it was", (host, folder) => {
  shell("printf old > a; mkdir dir; ln -s loop loop", folder);
  const cases = [
    ["dir", "it is a folder"],
    ["none/", "it is a folder"],
    ["made", "it is a folder"],
    ["a/b", "a part of the path is not a folder"],
    ["loop", "its links form a loop"],
    [`made/${"n".repeat(256)}`, "the name is too long"],
    [`other/${"n".repeat(256)}`, "the name is too long"],
  ];
  for (const [name, reason] of cases) {
    const outputs = ["a", "made/deep/b", name].map((name) => ({ path: `${folder}/${name}`, bytes }));
    const message = `cannot write "${folder}/${name}": ${reason}`;
    assert.throws(() => writeOutputs(host, outputs, { makeParents: true }), { kind: "io", message });
    assert.deepEqual([tree(folder), Deno.readTextFileSync(`${folder}/a`)], ["./a ./dir ./loop", "old"]);
  }
  const path = `${folder}/none/a`;
  assert.throws(() => writeOutputs(host, [{ path, bytes }]), { message: `cannot write "${path}": no such folder` });
});

testHosts("ifChanged leaves an equal file alone, but sets its mode", (host, folder) => {
  shell("printf new > a; printf now > b; chmod 644 a b; touch -t 200001010000 a", folder);
  const [a, b, c] = ["a", "b", "c"].map((name) => ({ path: `${folder}/${name}`, bytes, mode: 0o600 }));
  const before = host.stat(a.path);
  assert.deepEqual([{ ...a, mode: undefined }, a, b, c].map((output) => isCurrent(host, output)), [
    true,
    false,
    false,
    false,
  ]);
  assert.deepEqual(writeOutputs(host, [a, b, c], { ifChanged: true }), [b.path, c.path]);
  assert.deepEqual(host.stat(a.path), { ...before, mode: 0o600 });
  assert.deepEqual([a, b, c].map((output) => isCurrent(host, output)), [true, true, true]);
});

testHosts("a large batch gives equal files a new time too", (host, folder) => {
  shell("printf new > 0; printf old > 1; touch -t 200001010000 0 1", folder);
  const outputs = Array.from({ length: 40 }, (_, i) => ({ path: `${folder}/${i}`, bytes, mode: 0o600 }));
  const before = host.stat(outputs[0].path)!.mtime;
  assert.deepEqual(writeOutputs(host, outputs), outputs.map(({ path }) => path));
  assert(outputs.every((output) => isCurrent(host, output) && host.stat(output.path)!.mtime > before));
});

testProcesses("devices, pipes and streams are written in place", (sh) => {
  assert.equal(
    sh("mkfifo p; cat p & $DRIVE write /dev/null:1:600 p:3; wait; test -p p -a -c /dev/null || echo gone"),
    "xxx",
  );
  assert.equal(sh("echo a > log; ln -s /dev/stdout out; $DRIVE write out:1 /dev/stdout:2 >> log; cat log"), "a\nxxx");
  assert.equal(sh("$DRIVE write /dev/fd/5:4 5> >(cat) | cat"), "xxxx");
});

testProcesses("a kill leaves the old file whole", (sh) => {
  assert.equal(sh("printf old > a; { $DRIVE killedWrite a; } 2> /dev/null; echo $?; cat a", "-A"), "137\nold");
});

testProcesses("a limit on file size leaves the old file whole and no stray one", (sh) => {
  assert.equal(
    sh("printf old > a; (ulimit -f 50000; $DRIVE write a:60000000); cat a; ls -A"),
    'io: cannot write "a": the file would pass the size limit\nolda\n',
  );
});

/** Runs a script in a mount namespace of its own, with a file system of 64 KiB at `small`. */
const mounted = (script: string) =>
  `mkdir -p small; unshare -rm bash -c 'mount -t tmpfs -o size=64k none small; ${script}'`;

testProcesses("a full disk leaves the old file whole and no stray one", (sh) => {
  assert.equal(
    sh(mounted("printf old > small/a; $DRIVE write b:1 small/d/c:1 small/a:99999; cat small/a; ls -A . small")),
    'io: cannot write "small/a": no space is left on the device\nold.:\nsmall\n\nsmall:\na\n',
  );
}, { possible: canMount });

testProcesses("a bind mount is written in place, and survives a full disk", (sh) => {
  const bind = "printf older > small/a; : > a; mount --bind small/a a";
  assert.equal(
    sh(
      mounted(
        `${bind}; $DRIVE write a:99999; cat a; $DRIVE write a:7; cat a; $DRIVE write a:2:600; stat -c " %a %s" small/a; ls -A`,
      ),
    ),
    'io: cannot write "a": no space is left on the device\nolderxxxxxxx 600 2\na\nsmall\n',
  );
}, { possible: canMount });

testProcesses("a writable file in a read-only file system is written in place", (sh) => {
  const bind = ": > a; : > small/a; mount --bind a small/a; mount -o remount,bind,ro small";
  assert.equal(
    sh(mounted(`${bind}; $DRIVE write small/b:1; $DRIVE write small/a:2; cat a`)),
    'io: cannot write "small/b": the file system is read-only\nxx',
  );
}, { possible: canMount });

// Root without its capabilities meets the same checks as any user, and can still reach the runtimes.
const asUser = "setpriv --bounding-set=-all --inh-caps=-all --groups=567";

testProcesses("an ordinary user writes what they may", (sh) => {
  sh(`mkdir shut sticky; for f in shut/a shut/b sticky/a theirs; do printf old > $f; done
    chown -R 1234:567 shut sticky theirs; chmod 755 shut; chmod 1777 sticky; chmod 666 shut/a sticky/a; chmod 4664 theirs`);
  const denied = (path: string) => `io: cannot write "${path}": permission denied\n`;
  assert.equal(sh(`${asUser} $DRIVE write shut/a:1 shut/b:1; cat shut/a`), `${denied("shut/b")}old`);
  assert.equal(sh(`${asUser} $DRIVE write shut/c:1`), denied("shut/c"));
  assert.equal(
    sh(
      `${asUser} $DRIVE write shut/a:1 sticky/a:2 theirs:4; stat -c '%u:%g %a %s' shut/a sticky/a theirs; ls -A sticky`,
    ),
    "1234:567 666 1\n1234:567 666 2\n0:567 664 4\na\n",
  );
}, { possible: isRoot && works(`${asUser} true`) });

testProcesses("another user replaces root's file in a shared folder, and writes one in a closed folder", (sh) => {
  sh("chmod 755 .; mkdir -m 777 shared; printf old | tee a > shared/a; chmod 666 a; chmod 644 shared/a");
  assert.equal(
    sh("setpriv --reuid=1234 --regid=567 --clear-groups $DRIVE write a:1 shared/a:2; stat -c '%u %a %s' a shared/a"),
    "0 666 1\n1234 644 2\n",
  );
}, { only: ["bun"], possible: isRoot && works("setpriv --reuid=1234 true") });

testProcesses("a file that a sticky folder guards fails the write before any other is replaced", (sh) => {
  sh("mkdir -m 1777 s; printf old | tee s/a s/b > s/c; chown 1234 s s/b");
  assert.equal(
    sh(`${asUser} $DRIVE write s/a:1 s/b:1 s/c:1; cat s/*; ls -A s`),
    'io: cannot write "s/b": permission denied\noldoldolda\nb\nc\n',
  );
  assert.equal(
    sh(`chmod 666 s/b; ${asUser} $DRIVE write s/a:1:600 s/b:1:600; cat s/*`),
    'io: cannot write "s/b": the operation is not permitted\noldoldold',
  );
  assert.equal(sh(`chmod 644 s/b; chown 0 s; ${asUser} $DRIVE write s/a:1 s/b:1; cat s/*`), "xxold");
}, { possible: isRoot && works(`${asUser} true`) });

testProcesses("a file that is mounted read-only fails the write before any other is replaced", (sh) => {
  const bind = "printf old | tee a b > small/b; mount --bind small/b b; mount -o remount,bind,ro b";
  assert.equal(
    sh(mounted(`${bind}; $DRIVE write a:1 b:1; cat a b`)),
    'io: cannot write "b": the file system is read-only\noldold',
  );
}, { possible: canMount });

testHosts("a refused owner is reported with its reason", (host, folder) => {
  const refusing: Host = {
    ...host,
    chown() {
      throw systemError("EPERM");
    },
  };
  const path = `${folder}/a`;
  const write = (ifChanged) =>
    writeOutputs(refusing, [{ path, bytes, owner: { uid: 7, isRequired: true } }], { ifChanged });
  const message = `cannot set the owner of "${path}": the operation is not permitted`;
  assert.throws(() => write(false), { kind: "io", message });
  assert.equal(tree(folder), "");
  Deno.writeFileSync(path, bytes);
  assert.throws(() => write(true), { kind: "io", message });
});

testHosts("both halves of a write tell of their progress", (host, folder) => {
  const heard = [];
  const outputs = ["a", "b"].map((name) => ({ path: `${folder}/${name}`, bytes }));
  writeOutputs(host, outputs, { progress: (...args) => heard.push(args.join(" ")) });
  assert.deepEqual(heard, ["1 2 written", "2 2 written", "1 2 put in place", "2 2 put in place"]);
});
