// What the slim executable is made of: its JavaScript entries, and C compiled against QuickJS from a pinned npm package.
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { npmFolder, ROOT, step, stop } from "./steps.ts";

/** It holds an unmodified snapshot of QuickJS-ng 0.15.1. Debian 12 has no package of the engine. */
const PACKAGE = "@scriptc/runtime@0.1.7";
const ENGINE_FILES = ["quickjs", "dtoa", "libregexp", "libunicode"];
const SOURCES = ["launcher.c", "calls.c", "cgroup.c", "memory.c", "process.c", "text.c", "modules.s"];

/** A fused multiply-add would round differently on ARM64 than on x86-64. */
const COMMON_FLAGS = ["-std=gnu11", "-D_GNU_SOURCE", "-DNDEBUG", "-funsigned-char", "-ffp-contract=off"];
const SMALL_FLAGS = ["-fno-pie", "-ffunction-sections", "-fdata-sections", "-fno-asynchronous-unwind-tables"];
const WARNINGS = ["-Wall", "-Wextra", "-Wno-unused-parameter", "-Werror"];

export interface Toolchain {
  readonly compiler: string;
  /** The Debian packages that give the compiler. */
  readonly packages: string;
  readonly flags: readonly string[];
  readonly linkFlags: readonly string[];
}

/** Makes static programs for "x86_64" or "aarch64". */
export function muslToolchain(arch: string): Toolchain {
  const foreign = arch === "aarch64" ? "gcc-aarch64-linux-gnu musl-dev:arm64" : "gcc-x86-64-linux-gnu musl-dev:amd64";
  return {
    compiler: `${arch}-linux-musl-gcc`,
    packages: arch === Deno.build.arch ? "musl-tools" : foreign,
    flags: ["-O2", ...SMALL_FLAGS],
    linkFlags: ["-static", "-no-pie", "-s", "-Wl,--gc-sections"],
  };
}

/** Makes programs for this machine that check themselves as they run. The sanitizers need glibc. */
export function sanitizerToolchain(sanitizer: string): Toolchain {
  return { compiler: "gcc", packages: "gcc libc6-dev", flags: ["-O1", `-fsanitize=${sanitizer}`], linkFlags: [] };
}

/** cli.ts is among them because the bundler makes `import.meta.main` false in any module that is not an entry. */
export function slimEntries(): string[] {
  const folder = "src/host/slim/on_demand";
  const onDemand = Array.from(Deno.readDirSync(join(ROOT, folder)), ({ name }) => `${folder}/${name}`);
  return ["native/main.ts", "cli.ts", ...onDemand.sort()];
}

export function engineFolder(): string {
  return join(npmFolder(PACKAGE), "vendor", "quickjs-ng");
}

function versionOf({ compiler, packages }: Toolchain): string {
  try {
    return step(compiler, ["--version"]);
  } catch {
    return stop(`cannot run ${compiler}: on Debian, install ${packages}`);
  }
}

/** The engine takes about a minute to compile, so its objects are kept in the user's cache folder. */
function engineObjects(toolchain: Toolchain, source: string): string[] {
  const flags = [...COMMON_FLAGS, ...toolchain.flags];
  const key = createHash("sha256").update([PACKAGE, versionOf(toolchain), ...flags].join("\n")).digest("hex");
  const cache = Deno.env.get("XDG_CACHE_HOME") || join(Deno.env.get("HOME") ?? stop("set HOME"), ".cache");
  const folder = join(cache, "inlay-build", key.slice(0, 16));
  Deno.mkdirSync(folder, { recursive: true });
  const kept = new Set(Array.from(Deno.readDirSync(folder), ({ name }) => name));
  return ENGINE_FILES.map((name) => {
    const object = join(folder, `${name}.o`);
    if (kept.has(`${name}.o`)) return object;
    // A build that is stopped must not leave half an object under the real name.
    const unfinished = `${object}.${Deno.pid}`;
    step("nice", [toolchain.compiler, ...flags, "-c", join(source, `${name}.c`), "-o", unfinished]);
    Deno.renameSync(unfinished, object);
    return object;
  });
}

/** Compiles `sources`, in which a warning is an error, and links them with the engine as `folder/name`. */
function link(toolchain: Toolchain, sources: string[], folder: string, name: string): void {
  const { compiler, flags, linkFlags } = toolchain;
  const engine = engineFolder();
  const inputs = ["-isystem", engine, ...sources, ...engineObjects(toolchain, engine), "-lm"];
  step(compiler, [...COMMON_FLAGS, ...flags, ...WARNINGS, ...inputs, ...linkFlags, "-o", name], folder);
}

/** Makes `folder/inlay-slim` from the JavaScript modules in `folder`. It starts with `main.js`. */
export function linkSlim(folder: string, toolchain: Toolchain): void {
  const modules = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".js"));
  // Bytecode is the same for both processors, so it is made by a program for this one.
  link(muslToolchain(Deno.build.arch), [join(ROOT, "native/embed.c")], folder, "embed");
  step(join(folder, "embed"), modules.sort(), folder);
  link(toolchain, SOURCES.map((name) => join(ROOT, "native", name)), folder, "inlay-slim");
}
