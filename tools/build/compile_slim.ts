// Builds dist/inlay-slim: the bundle as QuickJS bytecode, linked with the engine and native/ into one static program.
import { linkSlim, muslToolchain, sanitizerToolchain, slimEntries } from "./quickjs.ts";
import { bundle, deliver, flags, stop } from "./steps.ts";

const { output = "dist/inlay-slim", target = Deno.build.target, sanitize } = flags("output", "target", "sanitize");
const arch = /^(x86_64|aarch64)(?:(?:-unknown)?-linux(?:-musl|-gnu)?)?$/.exec(target)?.[1] ??
  stop(`there is no slim executable for ${target}: use x86_64-unknown-linux-musl or aarch64-unknown-linux-musl`);
if (sanitize && arch !== Deno.build.arch) stop("--sanitize builds for this machine only");

// Like a browser, QuickJS has no `node:` modules, so packages must not choose the code that they have for Node.
const folder = bundle(["--platform=browser", ...slimEntries()]);
linkSlim(folder, sanitize ? sanitizerToolchain(sanitize) : muslToolchain(arch));
deliver(folder, "inlay-slim", output);
