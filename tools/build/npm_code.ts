// The code of the npm package. Its packages are bundled in, so npm has nothing else to install or to warn about.
import { cpSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { BUILT, librariesOf } from "../package_json.ts";
import { notices } from "./notices.ts";
import { bundle, commandScript, script, step, stop, workFolder } from "./steps.ts";

/** The command as the function that src/host/npm/launcher.ts calls. */
function commandFunction(): string {
  const text = commandScript();
  // What is left of `import()` loads a plug-in, from a URL that a call gives.
  const handedOver = text.replace(/\bimport\((?=[\w$]+\()/g, "importModule(");
  if (handedOver === text) stop("the bundle does not import plug-ins in the way that the build expects");
  return `(function (require, importModule) {"use strict";${handedOver}\n})`;
}

/** Copies the library's declaration files, which `deno pack` makes, to `folder`. */
function addTypes(folder: string): void {
  const work = workFolder();
  step(Deno.execPath(), ["pack", "-q", "--allow-dirty", "--no-source-maps", "-o", join(work, "library.tgz")]);
  step("tar", ["-xzf", "library.tgz"], work);
  for (const name of readdirSync(join(work, "package"), { recursive: true, encoding: "utf8" })) {
    if (name.endsWith(".d.ts") && name !== "cli.d.ts") cpSync(join(work, "package", name), join(folder, name));
  }
}

/** Builds the library, its types and the command, for the package whose package.json is in `root`. */
export function buildNpmCode(root: string): void {
  const libraries = librariesOf(manifest).map(([, source]) => source);
  // The library also runs in a browser, so packages must not choose the code that they have for Node.
  const folder = bundle(["--platform=browser", "--external=node:*", ...libraries], { minify: false });
  addTypes(folder);
  Deno.writeTextFileSync(join(folder, "command.js"), commandFunction());
  const launcher = `#!/usr/bin/env node\n${script("src/host/npm/launcher.ts")}`;
  Deno.writeTextFileSync(join(folder, "inlay.cjs"), launcher, { mode: 0o755 });
  Deno.writeTextFileSync(join(folder, "LICENSES.txt"), notices(["cli.ts", ...libraries]));
  const target = join(root, BUILT);
  rmSync(target, { recursive: true, force: true });
  mkdirSync(target, { recursive: true });
  cpSync(folder, target, { recursive: true });
}
