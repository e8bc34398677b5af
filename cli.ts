/**
 * The `inlay` command. Run it with `--help` to see what it takes.
 *
 * @module
 */
import { main } from "./src/cli/main.ts";
import { type Host, loadHost } from "./src/host/host.ts";

async function run(host: Host): Promise<number> {
  await host.prepare();
  const name = host.invokedAs();
  const own = /^(inlay|cli\.[jt]s$)/.test(name);
  if (!own || host.args[0] === "as") {
    const { runAs, TOOLS } = await import("./src/compat/tools.ts");
    if (TOOLS.has(name)) return runAs([name, ...host.args], host);
    if (host.args[0] === "as") return runAs(host.args.slice(1), host);
  }
  return main(host, async () => (await import("./src/compat/tools.ts")).TOOLS.keys());
}

// Node 20 has no `import.meta.main`.
if (import.meta.main !== false) loadHost().then(async (host) => host.exit(await run(host)));
