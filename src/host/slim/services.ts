import type { Services, Terminal } from "../system.ts";
import { spawn, variablesOf } from "./children.ts";
import { onIdle } from "./events.ts";
import { fileOf } from "./files.ts";
import { lacking } from "./lacking.ts";
import { cText, cTexts, FLAGS, native } from "./native.ts";
import { listen } from "./signals.ts";
import { watch } from "./watch.ts";

function openTerminal(): Terminal {
  const descriptor = native.open(cText("/dev/tty"), FLAGS.readAndWrite);
  return { ...fileOf(descriptor), setRaw: (raw) => native.setRaw(descriptor, raw) };
}

export const services: Services = {
  spawn,
  execve: (path, argv, env) => native.execve(cText(path), cTexts(argv), variablesOf(Object.entries(env))),
  listen,
  watch,
  openTerminal,
  onIdle,
  import: (path, query) => import(path + query),
  http: () => Promise.reject(lacking("network")),
};
