/**
 * The `inlay` command. Run it with `--help` to see what it takes.
 *
 * @module
 */
import { main } from "./src/cli/main.ts";
import { loadHost } from "./src/host/host.ts";

// No top-level await: the standalone executable is built as CommonJS, for its bytecode cache.
if (import.meta.main) loadHost().then(async (host) => host.exit(await main(host)));
