// Reads a folder of data files.
import { InlayError } from "../../base.ts";
import { formatOfPath } from "../../data/formats/table.ts";
import type { KeyPath } from "../../data/path.ts";
import { compareText } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";

/** The data files directly in `folder`, sorted by name. With `under`, each is nested under its name without ending. */
export function filesOfFolder(
  folder: string,
  under: KeyPath | undefined,
  inputs: Inputs,
): { source: string; under?: KeyPath }[] {
  const { paths } = inputs.host;
  const names = inputs.host.readDir(folder).map(({ name }) => name).sort(compareText);
  // Editors and Kubernetes keep their own files under names that start with a dot.
  const files = names.filter((name) =>
    name[0] !== "." && formatOfPath(name) && inputs.look(paths.join(folder, name))?.kind === "file"
  );
  const taken = new Map<string, string>();
  return files.map((name) => {
    const source = paths.join(folder, name);
    if (!under) return { source };
    const key = name.replace(/\.[^.]*$/, "");
    if (taken.has(key)) {
      throw new InlayError("data", `"${taken.get(key)}" and "${source}" would both give the key "${key}"`, {
        file: source,
        hint: "rename or remove one of them",
      });
    }
    taken.set(key, source);
    return { source, under: [...under, key] };
  });
}
