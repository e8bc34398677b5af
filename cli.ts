/**
 * The `inlay` command. Run it with `--help` to see what it takes.
 *
 * @module
 */
import { main } from "./src/cli/main.ts";
import { loadHost } from "./src/host/host.ts";

// Node 20 has no `import.meta.main`.
if (import.meta.main !== false) loadHost().then(async (host) => host.exit(await main(host)));
