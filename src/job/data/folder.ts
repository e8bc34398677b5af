// Reads a folder of data files.
import { InlayError } from "../../base.ts";
import { formatOfPath } from "../../data/formats/table.ts";
import type { KeyPath } from "../../data/path.ts";
import { compareText } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";
import type { Job } from "../job.ts";

/** The data files directly in `folder`, sorted by name. With `under`, each is nested under its name without ending. */
export function filesOfFolder(
  folder: string,
  under: KeyPath | undefined,
  job: Job,
  inputs: Inputs,
): { source: string; under?: KeyPath }[] {
  const { paths } = inputs.host;
  const names = inputs.host.readDir(folder).map(({ name }) => name).sort(compareText);
  const absolute = (path: string): string => paths.resolve(inputs.host.cwd(), path);
  const made = [...job.tasks.map(({ output }) => output), job.answers].flatMap((path) => path ? absolute(path) : []);
  const files = names.filter((name) => {
    const path = paths.join(folder, name);
    // Editors and Kubernetes keep their own files under names that start with a dot.
    if (name[0] === "." || !formatOfPath(name) || made.includes(absolute(path))) return false;
    // A link to nothing stays, so that reading it fails.
    return (inputs.look(path)?.kind ?? "file") === "file";
  });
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
