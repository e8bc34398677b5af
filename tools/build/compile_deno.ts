// Builds dist/inlay-TARGET with `deno compile`, which downloads the target's runtime.
import { bundle, deliver, executableName, flags, step } from "./steps.ts";

const { target = Deno.build.target, output = `dist/inlay-${target}` } = flags("target", "output");
const name = executableName("inlay", target);
const folder = bundle();

// An executable's user cannot add a permission later, and Deno opens /dev/fd/N and /dev/tty only under --allow-all.
const settings = ["-q", "--allow-all", "--no-config", "--no-check"];
step(Deno.execPath(), ["compile", ...settings, "--target", target, "--output", name, "cli.js"], folder);
deliver(folder, name, executableName(output, target));
