// Builds dist/inlay-slim: the bundle as QuickJS bytecode, linked with the engine and native/ into one static program.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { link, muslToolchain, sanitizerToolchain, slimEntries } from "./quickjs.ts";
import { bundle, deliver, flags, ROOT, step, stop } from "./steps.ts";

const SOURCES = ["launcher.c", "calls.c", "memory.c", "process.c", "text.c", "modules.s"];

const { output = "dist/inlay-slim", target = Deno.build.target, sanitize } = flags("output", "target", "sanitize");
const arch = /^(x86_64|aarch64)(?:(?:-unknown)?-linux(?:-musl|-gnu)?)?$/.exec(target)?.[1] ??
  stop(`there is no slim executable for ${target}: use x86_64-unknown-linux-musl or aarch64-unknown-linux-musl`);
if (sanitize && arch !== Deno.build.arch) stop("--sanitize builds for this machine only");

// Like a browser, QuickJS has no `node:` modules, so packages must not choose the code that they have for Node.
const folder = bundle(["--platform=browser", ...slimEntries()]);
const modules = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".js"));

// Bytecode is the same for both processors, so it is made by a program for this one.
link(muslToolchain(Deno.build.arch), [join(ROOT, "native/embed.c")], folder, "embed");
step(join(folder, "embed"), modules.sort(), folder);

const toolchain = sanitize ? sanitizerToolchain(sanitize) : muslToolchain(arch);
link(toolchain, SOURCES.map((name) => join(ROOT, "native", name)), folder, "inlay-slim");
deliver(folder, "inlay-slim", output);
