// Builds dist/inlay.tgz: the npm package, with the files that an install from git gives.
import { cpSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { BUILT } from "../package_json.ts";
import { buildNpmCode } from "./npm_code.ts";
import { deliver, flags, ROOT, step, workFolder } from "./steps.ts";

const { output = "dist/inlay.tgz" } = flags("output");
const folder = workFolder();
const root = join(folder, "package");

buildNpmCode(root);
for (const name of ["README.md", "LICENSE", ...manifest.files.filter((name) => name !== BUILT)]) {
  // What a run of an example has left behind stays out.
  const filter = (path: string): boolean => !/examples[\\/](make[\\/]build|container[\\/]inlay-slim)$/.test(path);
  cpSync(join(ROOT, name), join(root, name), { recursive: true, filter });
}
// The code is built, so npm has no script to run.
Deno.writeTextFileSync(join(root, "package.json"), `${JSON.stringify({ ...manifest, scripts: undefined }, null, 2)}\n`);

step("tar", ["-czf", "inlay.tgz", "package"], folder);
deliver(folder, "inlay.tgz", output);
