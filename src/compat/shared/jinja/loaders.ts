// The ways in which the Jinja tools find includes. Unlike inlay's own, they keep a byte-order mark.
import type { Loader } from "../../../engine/settings.ts";
import type { Source } from "../../../base.ts";
import type { Inputs } from "../../../job/inputs.ts";

/** Takes the first of a name's `candidates` that is there. */
function loaderOf(inputs: Inputs, candidates: (name: string) => string[], explain: Loader["explain"]): Loader {
  const sources = new Map<string, Source>();
  return {
    explain,
    load(name) {
      if (name === "" || name.includes("\0")) return undefined;
      const path = candidates(name).find((each) => (inputs.look(each)?.kind ?? "folder") !== "folder");
      if (path === undefined) return undefined;
      if (!sources.has(path)) sources.set(path, inputs.template({ path }));
      return sources.get(path);
    },
  };
}

/** Jinja2's search: a leading `/` counts for nothing, and `..` is never found. `none` is the hint without folders. */
export function folderLoader(inputs: Inputs, folders: readonly string[], none?: string): Loader {
  const { separator } = inputs.host.paths;
  const climbs = (name: string): boolean => name.replaceAll(separator, "/").split("/").includes("..");
  return loaderOf(inputs, (name) => {
    const steps = name.split("/").filter((step) => step !== "" && step !== ".");
    // Joined as text: a folder may be `link/..`, which only the disk can resolve.
    return climbs(name) ? [] : folders.map((folder) => [(folder || ".").replace(/\/$/, ""), ...steps].join("/"));
  }, (name) => {
    if (folders.length === 0) return none;
    return climbs(name) ? 'a name cannot hold ".."' : `looked in ${folders.map((each) => `"${each}"`).join(", ")}`;
  });
}

/** Names are plain paths. */
export function pathLoader(inputs: Inputs): Loader {
  return loaderOf(inputs, (name) => [name], () => "a name is a path from the working folder");
}
