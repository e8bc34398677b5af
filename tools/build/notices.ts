// Gathers the licences of what a build embeds.
import { join } from "node:path";
import { ROOT, step, stop } from "./steps.ts";

interface Graph {
  readonly modules: { readonly npmPackage?: string }[];
  readonly npmPackages: Record<string, { readonly dependencies: string[]; readonly localPath: string }>;
}

/**
 * The folder of each npm package that `entry`, a file after any flags for Deno, needs. Deno also lists the others of the
 * lock file.
 */
export function packagesOf(...entry: string[]): [string, string][] {
  const { modules, npmPackages }: Graph = JSON.parse(step(Deno.execPath(), ["info", "-q", "--json", ...entry]));
  const names = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const name of names) npmPackages[name].dependencies.forEach((needed) => names.add(needed));
  return Array.from(names, (name) => [name, npmPackages[name].localPath]);
}

export function licenceIn(folder: string): string {
  const files = [...Deno.readDirSync(folder)].filter(({ name }) => /^(licen[cs]e|copying|notice)/i.test(name));
  if (files.length > 0) return files.map(({ name }) => Deno.readTextFileSync(join(folder, name))).join("\n");
  const { license } = JSON.parse(Deno.readTextFileSync(join(folder, "package.json")));
  return license ? `The package has no licence file. It declares ${license}.` : stop(`${folder} names no licence`);
}

/** The licences of inlay, of the packages that `entries` need, and `more`, each under its name. */
export function notices(entries: string[], more: [name: string, licence: string][] = []): string {
  const packages = [...new Map(entries.flatMap((entry) => packagesOf(entry)))].sort();
  const sections = [
    ["inlay", licenceIn(ROOT)],
    ...packages.map(([name, folder]) => [name, licenceIn(folder)]),
    ...more,
  ];
  return sections.map(([name, licence]) => `======== ${name}\n\n${licence.trim()}\n`).join("\n");
}
