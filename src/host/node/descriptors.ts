import type * as Fs from "node:fs";

/**
 * The descriptors above 2 that the process was started with, on Linux. Node and Bun mark them all to be closed when a
 * program is run, as they do their own, so this must be asked before anything else is opened.
 */
export function inheritedDescriptors(fs: typeof Fs): number[] {
  const targets = new Map<number, string>();
  try {
    for (const name of fs.readdirSync("/proc/self/fd")) {
      const path = `/proc/self/fd/${name}`;
      // The descriptor that read the list is in it, and is closed by now.
      if (+name > 2 && fs.lstatSync(path, { throwIfNoEntry: false })) targets.set(+name, fs.readlinkSync(path));
    }
  } catch {
    return [];
  }
  const { env, versions } = globalThis.process;
  const jobserver = /--jobserver-\w+=(\d+),(\d+)/.exec(env.MAKEFLAGS ?? "")?.slice(1).map(Number) ?? [];
  const all = [...targets.values()];
  // Node wakes itself through pipes. It holds both their ends, as it does those of Make's jobserver.
  const isNodesPipe = (target: string): boolean =>
    !versions.bun && target.startsWith("pipe:") && all.indexOf(target) !== all.lastIndexOf(target);
  return [...targets]
    .filter(([number, target]) =>
      jobserver.includes(number) || !(target.startsWith("anon_inode:") || isNodesPipe(target))
    )
    .map(([number]) => number);
}
