// What only a real process shows of envsubst, envsub, gotmpl, gomplate and the cicd suite.
import assert from "node:assert/strict";
import { imds, INSTANCE, serve } from "../sources/servers.ts";
import { EXECUTABLE, failed, fullTest, printed, ROOT, Scratch } from "../support/command.ts";

const TOOLS = "envsubst envsub envsubh gotmpl cicd_envsubst envmake setsubst set2secret gomplate";

/** Uses each tool by its own name. */
const TOUR = `set -e; export A=1 S='B: 2'
  echo '$A' | envsubst
  echo '\${A}' > f; envsub f stdout; gotmpl f < /dev/null
  echo '{{.Env.A}}' | gomplate
  echo '{{A}}' > f; envsubh f stdout; envmake e f; cicd_envsubst -m '\\pL' f; cat e f
  echo '{{B}}' > f; set2secret -s S -n s -r f secret; setsubst -s S f; cat f; grep B: secret`;
const TOURED = "1\n1\n1\n1\n\n1\nA=1\n1\n2\n  B: Mg==\n";

Deno.test("a link to the executable is the tool of its name", { ignore: !EXECUTABLE }, async () => {
  using scratch = new Scratch();
  const links = `for tool in ${TOOLS}; do ln -s '${EXECUTABLE}' ../bin/$tool; done`;
  assert.deepEqual(
    await scratch.shell(`${links}\n${TOUR}\nenvsubst -V | cut -c -16`),
    printed(`${TOURED}envsubst (inlay)\n`),
  );
});

Deno.test("each tool runs under inlay as", async () => {
  using scratch = new Scratch();
  const functions = TOOLS.split(" ").map((tool) => `${tool}() { inlay as ${tool} "$@"; }`).join("\n");
  assert.deepEqual(await scratch.shell(`${functions}\n${TOUR}`), printed(TOURED));
});

Deno.test("envsubst ends when its reader does, on input without end", async () => {
  using scratch = new Scratch();
  assert.deepEqual(await scratch.shell("yes '$A' | A=1 inlay as envsubst | head -n 2"), printed("1\n1\n"));
});

Deno.test("without the environment, nothing is blanked", { ignore: Boolean(EXECUTABLE) }, async () => {
  using scratch = new Scratch();
  assert.deepEqual(
    await scratch.inlay(["as", "envsubst"], { stdin: "$A", permissions: ["-R"] }),
    failed(1, "error: cannot read the environment\n   = run Deno with --allow-env\n"),
  );
});

Deno.test("a value that is not UTF-8 keeps its bytes", { ignore: Deno.build.os !== "linux" }, async () => {
  using scratch = new Scratch();
  const inlay = EXECUTABLE ?? `deno run -qA '${ROOT}cli.ts'`;
  const script = `printf '$A' | A=$'a\\xe9' ${inlay} as envsubst | od -An -tx1`;
  assert.deepEqual(await scratch.shell(script), printed(" 61 e9\n"));
});

Deno.test("the cicd suite makes files with mode 644, less the umask", async () => {
  using scratch = new Scratch();
  await scratch.shell("umask 0; inlay as envmake open; umask 77; S= inlay as set2secret -s S -n n closed");
  assert.deepEqual([scratch.mode("open"), scratch.mode("closed")], [0o644, 0o600]);
});

fullTest("gomplate waits for instance metadata", async () => {
  using scratch = new Scratch();
  await using server = await serve(imds(INSTANCE, 404));
  const env = {
    AWS_EC2_METADATA_SERVICE_ENDPOINT: server.url,
    AWS_ENDPOINT_URL: server.url,
    AWS_EC2_METADATA_DISABLED: "",
  };
  assert.deepEqual(
    await scratch.inlay(["as", "gomplate"], { env, stdin: '{{ec2meta "instance-id"}} {{ec2region}}' }),
    printed("i-0abc eu-north-1\n"),
  );
});
