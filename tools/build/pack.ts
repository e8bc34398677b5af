// Builds dist/inlay.tgz: the npm package of `deno pack`, with an `inlay` command that needs only Node.
import { join } from "node:path";
import { deliver, flags, step, workFolder } from "./steps.ts";

const { output = "dist/inlay.tgz" } = flags("output");
const folder = workFolder();

function rewrite(name: string, change: (text: string) => string): void {
  const path = join(folder, "package", name);
  Deno.writeTextFileSync(path, change(Deno.readTextFileSync(path)));
}

step(Deno.execPath(), ["pack", "-q", "--allow-dirty", "--no-source-maps", "-o", join(folder, "library.tgz")]);
step("tar", ["-xzf", "library.tgz"], folder);

rewrite("cli.js", (text) => `#!/usr/bin/env node\n${text}`);
rewrite("package.json", (text) => {
  const manifest = JSON.parse(text);
  // `deno pack` widens each exact version to a range.
  for (const [name, range] of Object.entries<string>(manifest.dependencies)) {
    manifest.dependencies[name] = range.replace(/^\^/, "");
  }
  return `${JSON.stringify({ ...manifest, bin: { inlay: "cli.js" }, engines: { node: ">=20" } }, null, 2)}\n`;
});

step("tar", ["-czf", "inlay.tgz", "package"], folder);
deliver(folder, "inlay.tgz", output);
