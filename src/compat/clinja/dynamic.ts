// clinja's dynamic source: a module beside the store, whose default export fills in DYNAMIC_VARS.
import { toJs } from "../../engine/js_values.ts";
import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { dictEntries, str } from "../../value/mod.ts";
import { DYNAMIC_EXAMPLE, DYNAMIC_FILES, type Store, type Variables } from "./store.ts";

export interface Occasion {
  readonly template?: string;
  readonly destination?: string;
  readonly cwd?: string;
  readonly variables: Variables;
}

export async function dynamicValues({ host, folder }: Store, occasion: Occasion): Promise<Variables> {
  const path = DYNAMIC_FILES.map((name) => host.paths.join(folder, name)).find((each) => holdsCode(each, host));
  if (path === undefined) return new Map();
  const hint = `write it as: ${DYNAMIC_EXAMPLE} ... }`;
  if (path.endsWith(".py")) {
    throw new InlayError("io", `cannot run "${path}": inlay runs JavaScript and TypeScript, not Python`, {
      hint: `port it to dynamic.ts in the same folder, and ${hint}`,
    });
  }
  const absolute = (given: string | undefined): string | null => given === undefined ? null : resolved(given, host);
  const given = {
    TEMPLATE: absolute(occasion.template),
    DESTINATION: absolute(occasion.destination),
    RUN_CWD: absolute(occasion.cwd ?? "."),
    STATIC_VARS: toJs(occasion.variables),
    DYNAMIC_VARS: {},
  };
  const { callForLayer } = await import("../../job/data/plugins.ts");
  const [module, before] = [host.realPath(path), host.cwd()];
  host.changeFolder(folder);
  try {
    const { default: fill } = await host.importModule(module);
    if (typeof fill !== "function") throw new InlayError("data", `"${path}" exports no function by default`, { hint });
    const values = await callForLayer(host, `"${path}"`, async () => {
      const returned = await fill(given);
      return { ...given.DYNAMIC_VARS, ...returned?.constructor === Object ? returned : {} };
    });
    return new Map(dictEntries(values).map(([name, value]) => [str(name), value]));
  } finally {
    host.changeFolder(before);
  }
}

/** Whether the file is there with more than lines of comment. */
function holdsCode(path: string, host: Host): boolean {
  if (!host.stat(path)) return false;
  const comment = path.endsWith(".py") ? "#" : "//";
  const lines = new TextDecoder().decode(host.readFile(path)).split(/[\r\n]/).map((line) => line.trim());
  return lines.some((line) => line !== "" && !line.startsWith(comment));
}

/** The absolute path, with links resolved as far as it exists. */
function resolved(path: string, host: Host): string {
  const { dirname, basename, join } = host.paths;
  if (host.stat(path) || dirname(path) === path) return host.realPath(path);
  return join(resolved(dirname(path), host), basename(path));
}
