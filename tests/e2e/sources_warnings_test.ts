// Runs the examples of the warnings that need a server.
import assert from "node:assert/strict";
import { SOURCE_WARNINGS } from "../../src/warnings/sources.ts";
import { database, serve } from "../sources/servers.ts";
import { commandLine, fullTest, Scratch } from "../support/command.ts";

const PERMISSIONS = ["-RWE", "--allow-net=127.0.0.1"];

/** Runs an example until its first warning is whole, and gives that warning. */
async function warningOf(example: string, env: Record<string, string>): Promise<string | undefined> {
  using scratch = new Scratch();
  const script = example.replace("inlay", 'exec "$@"');
  const child = scratch.spawn(["bash", "-c", script, "bash", ...commandLine(PERMISSIONS)], env);
  const timer = setTimeout(() => child.kill(), 30_000);
  let stderr = "";
  for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
    stderr += text;
    if (script.includes("--watch") && /^warning:/m.test(stderr)) child.kill();
  }
  clearTimeout(timer);
  await Promise.all([child.stdin.close(), child.stdout.cancel(), child.status]);
  return /^warning:.*\n.*/m.exec(stderr)?.[0];
}

fullTest("the example of -Wnext-page gives that warning", async () => {
  await using server = await serve(() => [200, "[1]", { link: '</hosts.json?page=2>; rel="next"' }]);
  assert.equal(
    await warningOf(SOURCE_WARNINGS["next-page"].example, { API: server.url }),
    `warning: "${server.url}/hosts.json" gave one page of its data, and inlay does not read the next [-Wnext-page]\n` +
      "   = ask for a larger page in the URL's query, or add -Wno-next-page if this page is all that you want",
  );
});

for (const example of [SOURCE_WARNINGS["renewal-refused"].example, "inlay -t '{{ DB }}' --tags --watch -o out"]) {
  fullTest(`${example} gives -Wrenewal-refused`, async () => {
    await using server = await serve(database({ seconds: 10, renew: () => [403] }));
    assert.equal(
      await warningOf(example, { VAULT_ADDR: server.url, VAULT_TOKEN: "token", DB: "vault:database/creds/app" }),
      'warning: Vault refused to renew the lease of "vault:database/creds/app" (HTTP 403) [-Wrenewal-refused]\n' +
        '   = log in again if the token has ended; else give its policy "update" on sys/leases/renew',
    );
  });
}
