import { outOfTime } from "../failure.ts";
import type { Services, Terminal } from "../system.ts";
import { execve, spawn, spawnPiped } from "./children.ts";
import { onIdle } from "./events.ts";
import { fileOf } from "./files.ts";
import { lacking } from "./lacking.ts";
import { cText, FLAGS, native } from "./native.ts";
import { watch } from "./watch.ts";

function openTerminal(): Terminal {
  const descriptor = native.open(cText("/dev/tty"), FLAGS.readAndWrite);
  return {
    ...fileOf(descriptor),
    setRaw: (raw) => native.setRaw(descriptor, raw),
    columns: () => native.columns(descriptor) || undefined,
  };
}

function withinTime<T>(milliseconds: number, work: () => T): T {
  let result: T;
  if (milliseconds <= 0 || !native.runWithin(milliseconds, () => result = work())) throw outOfTime();
  return result!;
}

export const services: Services = {
  spawn,
  spawnPiped,
  execve,
  watch,
  openTerminal,
  onIdle,
  import: (path, query) => import(path + query),
  timeLimiter: () => Promise.resolve(withinTime),
  http: () => Promise.reject(lacking("network")),
};
