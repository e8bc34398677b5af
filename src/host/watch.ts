import { failure } from "./failure.ts";
import type { Paths } from "./paths.ts";
import type { System } from "./system.ts";

/** Folders are watched, not files, because an editor that saves by renaming leaves a file's watch on the old one. */
export async function watch(
  system: System,
  paths: Paths,
  folders: readonly string[],
  listener: (path: string) => void,
): Promise<() => void> {
  const services = await system.services();
  const stops: (() => void)[] = [];
  const stop = (): void => stops.splice(0).forEach((stopOne) => stopOne());
  for (const folder of new Set(folders)) {
    try {
      stops.push(services.watch(system.realPath(folder), (name) => listener(paths.join(folder, name))));
    } catch (error) {
      stop();
      throw failure("watch", folder, error);
    }
  }
  return stop;
}
