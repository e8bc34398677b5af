// The slim executable where it is meant to run. A chroot stands in for a container.
import assert from "node:assert/strict";
import { basename } from "node:path";
import { hasProgram, printed, ROOT, until } from "../support/command.ts";
import { works } from "../host/support.ts";
import { Project, TASK } from "./support.ts";

const lacks = (...programs) => !programs.every(hasProgram);
const mayChroot = works("chroot / true");

/** The instructions of the example's Dockerfile, each with the rest of its line. */
function instructions() {
  return Deno.readTextFileSync(`${ROOT}examples/container/Dockerfile`).matchAll(/^([A-Z]+) (.*)/gm);
}

Deno.test("the slim executable", { ignore: lacks("musl-gcc") }, async (t) => {
  using project = new Project();
  const slim = project.at("inlay-slim");
  await project.must(...TASK, "compile:slim", "--output", slim);

  await t.step("is at most 4 MB", () => assert(Deno.statSync(slim).size <= 4e6, `${Deno.statSync(slim).size} bytes`));

  await t.step("passes the release's trial", async () => {
    assert.deepEqual(await project.try(...TASK, "smoke", slim), printed(`${slim}: ok\n`));
  });

  await t.step({
    name: "runs in a chroot that holds nothing but it and the job",
    ignore: !mayChroot,
    async fn() {
      await project.isInlay("chroot", project.path, "/inlay-slim");
      const args = ["-t", "{{ 1 }}", "-o", "/new/out", "--exec", "/inlay-slim", "/new/out"];
      assert.deepEqual(await project.try("chroot", project.path, "/inlay-slim", ...args), printed("1"));
    },
  });

  await t.step({
    name: "does not take a time zone that is not installed for UTC",
    ignore: !mayChroot,
    async fn() {
      const hour = (TZ) =>
        project.run(["chroot", ".", "/inlay-slim", "-t", "{{ '%H' | strftime(0) }}"], { env: { TZ } });
      assert.deepEqual([await hour("UTC"), await hour("JST-9")], [printed("00"), printed("09")]);
      const { code, stderr } = await hour("Asia/Tokyo");
      assert.deepEqual([code, stderr.split("\n")[0]], [1, "error: cannot find the time zone that TZ names"]);
    },
  });

  await t.step({
    name: "follows the example's Dockerfile",
    ignore: !mayChroot || !works('! ldd "$(command -v busybox)" && busybox true'),
    async fn() {
      const command = [];
      for (const [, instruction, rest] of instructions()) {
        if (instruction === "FROM") await project.must("sh", "-c", `install -D "$(command -v ${rest})" image/bin/cat`);
        else if (instruction !== "COPY") command.push(...JSON.parse(rest));
        else {
          const [, mode = "644", from, to] = /^(?:--chmod=(\d+) )?(\S+) (\S+)$/.exec(rest);
          const source = from === basename(slim) ? slim : `${ROOT}examples/container/${from}`;
          await project.must("install", "-D", "-m", mode, source, `image${to}`);
        }
      }
      assert.deepEqual(
        await project.run(["chroot", "image", ...command], { env: { DATABASE_URL: "postgres://pg1/shop" } }),
        printed("[server]\nport = 8080\ndebug = false\n\n[database]\nurl = postgres://pg1/shop\n\n[features]\n"),
      );
      assert.equal(project.mode("image/etc/app/app.ini"), 0o600);
    },
  });

  for (const [signal, status] of [["SIGTERM", 143], ["SIGINT", 130]]) {
    await t.step({
      name: `ends on ${signal} in mid-render as process 1`,
      ignore: !works("unshare --pid --fork true"),
      async fn() {
        project.write("p.js", 'export const globals = { spin() { console.log("rendering"); for (;;); } };');
        const job = `inlay-slim --plugin p.js -t '{{ spin() }}' > ${signal}`;
        const child = project.spawn(["sh", "-c", `exec unshare --pid --kill-child ./${job}`]);
        await until("it renders", () => project.list().includes(signal) && project.read(signal) !== "");
        Deno.kill(Number(await project.must("cat", `/proc/${child.pid}/task/${child.pid}/children`)), signal);
        await child.stdin.close();
        assert.equal((await child.output()).code, status);
      },
    });
  }
});

Deno.test("the ARM64 one, under qemu", { ignore: lacks("aarch64-linux-musl-gcc", "qemu-aarch64-static") }, async () => {
  using project = new Project();
  const [slim, emulated] = [project.at("inlay-slim"), project.at("inlay")];
  await project.must(...TASK, "compile:slim", "--target", "aarch64-unknown-linux-musl", "--output", slim);
  assert(Deno.statSync(slim).size <= 4e6);
  Deno.writeTextFileSync(emulated, `#!/bin/sh\nexec qemu-aarch64-static '${slim}' "$@"\n`, { mode: 0o755 });
  assert.deepEqual(await project.try(...TASK, "smoke", emulated), printed(`${emulated}: ok\n`));
  await project.isInlay(emulated);
});
