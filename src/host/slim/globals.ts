// The web's globals that QuickJS lacks, and that inlay, its packages or an ordinary plug-in uses.
import { addTimer, removeTimer } from "./events.ts";
import { native } from "./native.ts";
import { TextDecoder, TextEncoder } from "./text_codecs.ts";

/** The globals that few runs need, by the file in `on_demand/` that exports them. */
const ON_DEMAND = {
  basics: ["AbortController", "console", "crypto", "fetch"],
  standards: ["structuredClone", "URL", "URLSearchParams"],
};

function timerFunction(repeats: boolean) {
  return (run: (...args: unknown[]) => void, delay = 0, ...args: unknown[]): number =>
    addTimer(() => run(...args), Number(delay) || 0, repeats);
}

export function addGlobals(): void {
  Object.assign(globalThis, {
    self: globalThis,
    TextDecoder,
    TextEncoder,
    setTimeout: timerFunction(false),
    setInterval: timerFunction(true),
    clearTimeout: removeTimer,
    clearInterval: removeTimer,
  });
  for (const [file, names] of Object.entries(ON_DEMAND)) {
    for (const name of names) {
      const set = (value: unknown): unknown => Object.defineProperty(globalThis, name, { value, writable: true });
      const get = (): unknown => {
        // A package looks for the runtime's own version as it loads, and must find none.
        for (const sibling of names) Reflect.set(globalThis, sibling, undefined);
        return Object.assign(globalThis, native.loadNow(`${file}.js`))[name];
      };
      Object.defineProperty(globalThis, name, { get, set, configurable: true });
    }
  }
  // The engine seeds its own from the clock alone, so temporary names and `random` could be guessed.
  Math.random = (): number => Number(crypto.getRandomValues(new BigUint64Array(1))[0] >> 11n) / 2 ** 53;
}
