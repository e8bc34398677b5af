import { onReadable } from "./events.ts";
import { cText, native, textAt } from "./native.ts";

/** Where the fields of Linux's `inotify_event` begin. */
const EVENT = { watch: 0, nameSize: 12, name: 16 };
/** The watch of the event which says that others were lost. */
const OVERFLOW = -1;

/** The listeners of each watch. A folder that is watched twice has one watch. */
const listeners = new Map<number, Set<(name: string) => void>>();
/** One queue serves all folders, as a user may have only about a hundred. */
let queue: number | undefined;

function deliver(descriptor: number): void {
  const buffer = new Uint8Array(16 * 1024);
  const view = new DataView(buffer.buffer);
  for (let at = 0, length = native.read(descriptor, buffer); at < length;) {
    const watch = view.getInt32(at + EVENT.watch, true);
    const nameSize = view.getUint32(at + EVENT.nameSize, true);
    const name = nameSize > 0 ? textAt(buffer, at + EVENT.name) : "";
    const concerned = watch === OVERFLOW ? [...listeners.values()] : [listeners.get(watch) ?? []];
    for (const listener of concerned.flatMap((all) => [...all])) listener(name);
    at += EVENT.name + nameSize;
  }
}

function openQueue(): number {
  const descriptor = native.inotifyInit();
  onReadable(descriptor, () => deliver(descriptor), () => listeners.size > 0);
  return descriptor;
}

export function watch(folder: string, listener: (name: string) => void): () => void {
  const descriptor = queue ??= openQueue();
  const id = native.inotifyWatch(descriptor, cText(folder));
  const all = listeners.get(id) ?? new Set();
  listeners.set(id, all.add(listener));
  return () => {
    if (!all.delete(listener) || all.size > 0) return;
    listeners.delete(id);
    try {
      native.inotifyUnwatch(descriptor, id);
    } catch {
      // The watch ended when its folder was removed.
    }
  };
}
