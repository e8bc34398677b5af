// clinja's folder. `static.json` is one JSON object, and the original and every later release must open it.
import { parseStrictJson } from "../../data/formats/json.ts";
import { writeJson } from "../../data/writers/json.ts";
import { ifPossible, InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { saveOutputs } from "../../job/output/write.ts";
import { decodeData } from "../../text/encoding.ts";
import { aTypeName, dictEntries, isDict, type Value } from "../../value/mod.ts";

export type Variables = Map<string, Value>;

/** The names that the dynamic source may have. The first is made on first use. */
export const DYNAMIC_FILES = ["dynamic.ts", "dynamic.js", "dynamic.mjs", "dynamic.py"];

export const DYNAMIC_EXAMPLE =
  "export default function ({ TEMPLATE, DESTINATION, RUN_CWD, STATIC_VARS, DYNAMIC_VARS }) {";

const FIRST_DYNAMIC = `// Values that clinja works out anew for each run. Uncomment this and add to DYNAMIC_VARS.
//
// ${DYNAMIC_EXAMPLE}
//   DYNAMIC_VARS.year = new Date().getFullYear();
// }
`;

export class Store {
  readonly folder: string;
  readonly #path: string;

  constructor(readonly host: Host) {
    this.folder = host.paths.join(configFolder(host), "clinja");
    this.#path = host.paths.join(this.folder, "static.json");
    // Reading works without these files, and a later write reports its own failure.
    ifPossible(() => {
      this.#makeOnce([this.#path], "{}");
      this.#makeOnce(DYNAMIC_FILES.map((name) => host.paths.join(this.folder, name)), FIRST_DYNAMIC);
    });
  }

  /** Makes the first of `paths` if none is there. It never replaces what another process has just stored. */
  #makeOnce(paths: readonly string[], text: string): void {
    const { host } = this;
    if (paths.some((path) => host.lstat(path))) return;
    host.makeDirs(this.folder);
    host.withFile(paths[0], "create", (file) => file.write(new TextEncoder().encode(text)), 0o666);
  }

  /** A file that cannot be read is an error, so that it is never written over. */
  read(): Variables {
    const { host } = this;
    const text = host.stat(this.#path) ? decodeData(host.readFile(this.#path), this.#path) : "";
    try {
      return text.trim() === "" ? new Map() : parseVariables(text, this.#path);
    } catch (error) {
      if (error instanceof InlayError) error.hint = "the store was left as it is: mend it, or move it away";
      throw error;
    }
  }

  async write(variables: Variables): Promise<void> {
    const bytes = new TextEncoder().encode(writeJson(variables, { indent: 4, sortKeys: true }));
    await saveOutputs(this.host, [{ path: this.#path, bytes }], { makeParents: true });
  }
}

function configFolder(host: Host): string {
  const { paths, os } = host;
  const given = os === "darwin" ? undefined : host.variable(os === "windows" ? "APPDATA" : "XDG_CONFIG_HOME");
  if (given) return given;
  const home = host.variable("HOME") || host.variable("USERPROFILE");
  if (home) return paths.join(home, os === "darwin" ? "Library/Application Support" : ".config");
  throw new InlayError("io", "cannot tell where clinja's store is", {
    hint: host.env() ? "set HOME" : "run Deno with --allow-env",
  });
}

export function parseVariables(text: string, name: string): Variables {
  const value = parseStrictJson({ name, text, secret: true }, { constants: true });
  if (isDict(value)) return new Map(dictEntries(value) as [string, Value][]);
  throw new InlayError("data", `"${name}" holds ${aTypeName(value)} at the top, not a mapping`, { file: name });
}

/** `value` as the store would give it back, or nothing if the store cannot hold it. */
export function asStored(value: Value): Value | undefined {
  return ifPossible(() => parseVariables(writeJson({ value }, { sortKeys: true }), "the value").get("value"));
}
