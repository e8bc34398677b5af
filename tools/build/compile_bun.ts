// Builds dist/inlay with Bun, from npm packages alone.
import { join } from "node:path";
import { bunExecutable } from "./bun.ts";
import { announce, ROOT, scratchFolder, step } from "./steps.ts";

const name = Deno.build.os === "windows" ? "inlay.exe" : "inlay";
const scratch = scratchFolder();
const output = join(ROOT, "dist", name);

// Deno bundles, so that npm packages come as the lock file has them. What `import()` loads still runs only on demand.
step(Deno.execPath(), ["bundle", "-q", "cli.ts", "-o", join(scratch, "inlay.js")]);
step(bunExecutable(), [
  "build",
  "--compile",
  "--bytecode",
  "--minify",
  // Otherwise a .env in the working folder would enter the environment, and a bunfig.toml there could run code.
  "--no-compile-autoload-dotenv",
  "--no-compile-autoload-bunfig",
  "inlay.js",
  `--outfile=${name}`,
], scratch);

// A file that is running cannot be written to, but it can be renamed over.
Deno.mkdirSync(join(ROOT, "dist"), { recursive: true });
Deno.copyFileSync(join(scratch, name), `${output}.${Deno.pid}`);
Deno.renameSync(`${output}.${Deno.pid}`, output);
announce(output);
