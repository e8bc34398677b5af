// Builds dist/LICENSES.txt: the licences of inlay and of what inlay.js and the executables embed.
import { join } from "node:path";
import { BUN_VERSION } from "./bun.ts";
import { engineFolder, slimEntries } from "./quickjs.ts";
import { deliver, flags, ROOT, step, stop, workFolder } from "./steps.ts";

/** It comes with Debian's musl-tools, which the slim executable is built with. */
const MUSL_NOTICE = "/usr/share/doc/musl/copyright";

interface Graph {
  readonly modules: { readonly npmPackage?: string }[];
  readonly npmPackages: Record<string, { readonly dependencies: string[]; readonly localPath: string }>;
}

/** The folder of each npm package that `entry` needs. Deno also lists the others of the lock file. */
function packagesOf(entry: string): [string, string][] {
  const { modules, npmPackages }: Graph = JSON.parse(step(Deno.execPath(), ["info", "-q", "--json", entry]));
  const names = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const name of names) npmPackages[name].dependencies.forEach((needed) => names.add(needed));
  return Array.from(names, (name) => [name, npmPackages[name].localPath]);
}

function licenceIn(folder: string): string {
  const files = [...Deno.readDirSync(folder)].filter(({ name }) => /^(licen[cs]e|copying|notice)/i.test(name));
  if (files.length > 0) return files.map(({ name }) => Deno.readTextFileSync(join(folder, name))).join("\n");
  const { license } = JSON.parse(Deno.readTextFileSync(join(folder, "package.json")));
  return license ? `The package has no licence file. It declares ${license}.` : stop(`${folder} names no licence`);
}

const { output = "dist/LICENSES.txt" } = flags("output");
const packages = [...new Map(slimEntries().flatMap(packagesOf))].sort();
const sections = [
  ["inlay", licenceIn(ROOT)],
  ...packages.map(([name, folder]) => [name, licenceIn(folder)]),
  ["QuickJS-ng, in the slim executable", licenceIn(engineFolder())],
  ["musl, in the slim executable", Deno.readTextFileSync(MUSL_NOTICE)],
  [`Bun ${BUN_VERSION}, in the full executable`, "Its notice is LICENSES-bun.md, beside this file in a release."],
];

const folder = workFolder();
const text = sections.map(([name, licence]) => `======== ${name}\n\n${licence.trim()}\n`).join("\n");
Deno.writeTextFileSync(join(folder, "LICENSES.txt"), text);
deliver(folder, "LICENSES.txt", output);
