// Builds dist/inlay with Bun, from npm packages alone.
import { bunExecutable } from "./bun.ts";
import { bundle, deliver, executableName, flags, step } from "./steps.ts";

const { output = "dist/inlay" } = flags("output");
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
  `--outfile=${name}`,
  "cli.js",
], folder);
deliver(folder, name, executableName(output));
