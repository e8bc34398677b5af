// Builds dist/inlay with Bun, from npm packages alone.
import { readFileSync } from "node:fs";
import { BUN_SYSTEM, bunExecutable } from "./bun.ts";
import { bundle, deliver, executableName, flags, step, stop } from "./steps.ts";

const { output = "dist/inlay", libc } = flags("output", "libc");
if (libc && (libc !== "musl" || Deno.build.os !== "linux")) stop('--libc takes only "musl", on Linux');
const musl = `${BUN_SYSTEM}-musl`;
const name = executableName("inlay");
const folder = bundle();

step(bunExecutable(), [
  "build",
  "--compile",
  "--bytecode",
  "--format=esm",
  "--splitting",
  "--minify",
  // Leaves out Bun's own tools. The runtime's modules stay, since a plug-in may import any of them.
  "--trim",
  // Most runs end before compiled code would repay the compiler, and a long one loses little by waiting.
  "--compile-jit-policy=8",
  // Otherwise a .env in the working folder would enter the environment, and a bunfig.toml there could run code.
  "--no-compile-autoload-dotenv",
  "--no-compile-autoload-bunfig",
  ...libc ? [`--target=bun-${musl}`, `--compile-executable-path=${bunExecutable(musl)}`] : [],
  `--outfile=${name}`,
  "cli.js",
], folder);
if (Deno.build.os === "linux") ignoreVariables(`${folder}/${name}`, ["BUN_BE_BUN", "BUN_OPTIONS"]);
deliver(folder, name, executableName(output));

/**
 * With these variables the runtime would act as Bun itself, or load other code first, and it has no setting against
 * that. So each name in it is changed to one with a `=`, which no variable can have. On macOS that would break the signature.
 */
function ignoreVariables(path: string, names: string[]): void {
  const bytes = readFileSync(path);
  for (const name of names) {
    const at = bytes.indexOf(`\0${name}\0`);
    if (at < 0) stop(`this Bun does not have ${name} where the build expects it`);
    bytes.write(name.replace("_", "="), at + 1);
  }
  Deno.writeFileSync(path, bytes);
}
