// The npm command's cache of compiled code. Whatever state it is in, a run must give the same result.
import assert from "node:assert/strict";
import { appendFileSync, existsSync } from "node:fs";
import { buildNpmCode } from "../../tools/build/npm_code.ts";
import { hasProgram, printed, Scratch } from "../support/command.ts";

Deno.test("the code cache", { ignore: !hasProgram("node") || Deno.build.os === "windows" }, async (t) => {
  using built = new Scratch();
  buildNpmCode(built.path);

  /** A step with a home of its own. `run` checks the command's result, and gives the cache's files and their inodes. */
  const step = (name, body, ignore = false) =>
    t.step({
      name,
      ignore,
      async fn() {
        using scratch = new Scratch();
        const folder = `${scratch.home}/.cache/inlay`;
        const files = () =>
          existsSync(folder)
            ? [...Deno.readDirSync(folder)].map(({ name }) => `${folder}/${name}`).map((path) => {
              return { path, inode: Deno.statSync(path).ino };
            })
            : [];
        async function run(env = {}, limits = ":") {
          const script = `${limits}; ${built.at("dist/npm/inlay.cjs")} -t '{{ 6 * 7 }}'`;
          assert.deepEqual(await scratch.shell(script, { env }), printed("42"));
          return files();
        }
        await body(run, folder, scratch);
      },
    });

  await step("is private, and is written only once", async (run, folder) => {
    const first = await run();
    assert.deepEqual([folder, ...first.map(({ path }) => path)].map((path) => Deno.statSync(path).mode & 0o777), [
      0o700,
      0o600,
    ]);
    assert.deepEqual(await run(), first);
  });

  await step("follows XDG_CACHE_HOME", async (run, _, scratch) => {
    assert.deepEqual(await run({ XDG_CACHE_HOME: scratch.path }), []);
    assert.equal(scratch.list("inlay").length, 1);
  });

  for (
    const [what, damage] of Object.entries({
      "is empty": () => new Uint8Array(),
      "is cut short": (bytes) => bytes.subarray(0, -1000),
      "is of another source": (bytes) => bytes.with(100, bytes[100] ^ 1),
      "has one wrong bit in its code": (bytes) => bytes.with(-1000, bytes.at(-1000) ^ 1),
    })
  ) {
    await step(`is replaced if it ${what}`, async (run) => {
      const [{ path, inode }] = await run();
      Deno.writeFileSync(path, damage(Deno.readFileSync(path)));
      assert.notEqual((await run())[0].inode, inode);
    });
  }

  await step("is replaced if V8 refuses it", async (run) => {
    const [{ inode }] = await run();
    assert.notEqual((await run({ NODE_OPTIONS: "--stack-trace-limit=7" }))[0].inode, inode);
  });

  await step("leaves nothing if it cannot be written", async (run, _, scratch) => {
    assert.deepEqual(await run({}, "ulimit -f 9"), []);
    await run({ HOME: scratch.at("none") });
    await run({ HOME: "", XDG_CACHE_HOME: "." });
    assert.deepEqual([...Deno.readDirSync(scratch.path)], []);
  });

  for (
    const [what, script, ignore] of [
      ["others may write to", "chmod 777 ~/.cache/inlay"],
      ["lies in one that a group may write to", "chmod 770 ~"],
      ["is a link", "mv ~/.cache/inlay ~/real; ln -s ../real ~/.cache/inlay"],
      ["is another user's", "chown 1234 ~/.cache/inlay", Deno.uid() !== 0],
      ["lies in another user's home", "chown 1234 ~", Deno.uid() !== 0],
    ]
  ) {
    await step(`is not kept in a folder that ${what}`, async (run, _, scratch) => {
      assert.deepEqual(await scratch.shell(`mkdir -p ~/.cache; mkdir -m 700 ~/.cache/inlay; ${script}`), printed(""));
      assert.deepEqual(await run(), []);
    }, ignore);
  }

  await step("of an earlier version is removed once it is old", async (run) => {
    const [{ path }] = await run();
    Deno.utimeSync(path, 0, 0);
    appendFileSync(built.at("dist/npm/command.js"), "\n");
    assert.deepEqual((await run()).map((file) => file.path === path), [false]);
  });
});
