// Builds dist/inlay.js: the whole command with its packages, so that `deno run URL` makes one request.
import { join } from "node:path";
import { deliver, flags, step, workFolder } from "./steps.ts";

const { output = "dist/inlay.js" } = flags("output");
const folder = workFolder();

const text = step(Deno.execPath(), ["bundle", "-q", "--minify", "cli.ts"]);
// The bundler makes a `require`, which cannot start from a URL. Only the runtime's own modules are asked of it.
const anywhere = text.replace("createRequire(import.meta.url)", 'createRequire("/inlay.js")');
Deno.writeTextFileSync(join(folder, "inlay.js"), anywhere);
deliver(folder, "inlay.js", output);
