// Works out package.json from deno.json, so that the name, the version and the exports are written once.

/** Where `deno task build:npm` puts the code of the npm package. */
export const BUILT = "dist/npm";
const DENO_VERSION = "2.9.6";

export interface DenoManifest {
  readonly name: string;
  readonly version: string;
  readonly license: string;
  readonly exports: Readonly<Record<string, string>>;
}

/** The library's entries: each one's name in `exports`, and its source file. */
export function librariesOf({ exports }: DenoManifest): [string, string][] {
  return Object.entries(exports).filter(([name]) => name !== "./cli");
}

export function packageJson(manifest: DenoManifest): string {
  const { name, version, license } = manifest;
  const command = `${BUILT}/inlay.cjs`;
  const exports = Object.fromEntries(
    librariesOf(manifest).map(([entry, source]) => {
      const stem = `./${BUILT}/${source.slice("./".length, -".ts".length)}`;
      return [entry, { types: `${stem}.d.ts`, default: `${stem}.js` }];
    }),
  );
  const fields = {
    "//": "Made by `deno task generate`. Do not edit.",
    name,
    version,
    description: "Fills Jinja templates with your data to write configuration files",
    license,
    type: "module",
    engines: { node: ">=20" },
    bin: { inlay: command },
    main: exports["."].default,
    types: exports["."].types,
    exports: { ...exports, "./cli": `./${command}` },
    // The README links to the manual, and the manual to the examples.
    files: [BUILT, "docs", "examples"],
    // npm runs this when it installs from git. As a devDependency, Deno would put itself in its own lock file.
    // npx inherits the -g or --location of the install, and with either it fails to fetch a package.
    scripts: { prepare: `npx -y --global=false --location=project deno@${DENO_VERSION} task build:npm` },
  };
  return `${JSON.stringify(fields, null, 2)}\n`;
}
