// Who hears of a signal, and when. A listener runs only once the code at hand pauses, and until then the signal waits.
// That is wanted while files are written, and not while a template renders.
import { pause, readText } from "../bytes.ts";
import type { System } from "../system.ts";

/** The signals that ask a process to end, with their numbers, which are the same on every system. */
export const ENDING_SIGNALS: Readonly<Record<string, number>> = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };
const ENDING = Object.keys(ENDING_SIGNALS);
/** How long a signal that the process has sent itself may take to end it. */
const RAISE_MS = 500;

/** In the order of their numbers, from 1. macOS and the BSDs agree. */
const LINUX_SIGNALS = "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP " +
  "TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";
const BSD_SIGNALS = "HUP INT QUIT ILL TRAP ABRT EMT FPE KILL BUS SEGV SYS PIPE ALRM TERM URG STOP TSTP CONT CHLD " +
  "TTIN TTOU IO XCPU XFSZ VTALRM PROF WINCH INFO USR1 USR2";

export function signalNumber(os: string, signal: string): number {
  return (os === "darwin" || os.endsWith("bsd") ? BSD_SIGNALS : LINUX_SIGNALS).split(" ").indexOf(signal.slice(3)) + 1;
}

interface Listener {
  readonly signals: readonly string[];
  readonly hear: (signal: string) => void;
}

/** One for each process. */
export class Signals {
  readonly #listeners = new Set<Listener>();
  /** Those that decide how the process ends. They hear of a signal only once no write is under way. */
  readonly #enders = new Set<Listener>();
  /** For each signal that the runtime catches for us, the way to make it stop. */
  readonly #caught = new Map<string, () => void>();
  /** The ending signals that have come during the write that is under way. */
  #held: string[] | undefined;
  #isInterruptible = false;
  #ignored: readonly string[] | undefined;
  #isFirstProcess = false;

  constructor(readonly system: System) {}

  /** The ending signals that the process was started to ignore. */
  get ignored(): readonly string[] {
    const { system } = this;
    return this.#ignored ??= system.signals?.ignored?.() ?? ignoredIn(readText(system, "/proc/self/status") ?? "");
  }

  /** The kernel drops each signal that process 1 does not catch, so from now on this class ends the process itself. */
  becomeFirstProcess(): void {
    this.#isFirstProcess = true;
    this.#update();
  }

  /** Whether nothing but a listener can end the process on a signal. */
  get #needsListener(): boolean {
    return this.#isFirstProcess && !this.system.signals?.armFirstProcess;
  }

  /** Hears of each of `signals` at once, even during a write. Gives the way to stop. */
  listen(signals: readonly string[], hear: (signal: string) => void): () => void {
    return this.#add(this.#listeners, { signals, hear });
  }

  /** Takes over what the process does on each of `signals`. Gives the way to stop. */
  takeOver(signals: readonly string[], hear: (signal: string) => void): () => void {
    return this.#add(this.#enders, { signals, hear });
  }

  async uninterrupted<T>(work: () => T): Promise<Awaited<T>> {
    // A signal that had to wait for the render ends the process now, before anything is written.
    if (this.#needsListener) await this.system.signals?.delivered();
    if (this.#held) return await work();
    const held: string[] = this.#held = [];
    this.#update();
    try {
      return await work();
    } finally {
      await this.system.signals?.delivered();
      this.#held = undefined;
      for (const signal of held) this.#act(signal);
      this.#update();
    }
  }

  async interruptible<T>(work: () => T): Promise<Awaited<T>> {
    await this.system.signals?.delivered();
    this.#isInterruptible = true;
    this.#update();
    try {
      return await work();
    } finally {
      this.#isInterruptible = false;
      this.#update();
    }
  }

  #add(set: Set<Listener>, listener: Listener): () => void {
    set.add(listener);
    this.#update();
    return () => {
      if (set.delete(listener)) this.#update();
    };
  }

  /** Has the runtime catch the signals that are wanted now, and no others. */
  #update(): void {
    const { ignored } = this;
    const wanted = new Set([
      ...[...this.#listeners].flatMap(({ signals }) => signals),
      ...[...this.#enders].flatMap(({ signals }) => signals)
        .filter((signal) => !(this.#isInterruptible && signal in ENDING_SIGNALS)),
      ...this.#held || this.#needsListener ? ENDING.filter((signal) => !ignored.includes(signal)) : [],
    ]);
    for (const signal of new Set([...ENDING, ...wanted, ...this.#caught.keys()])) {
      // Catching it would undo `nohup`.
      if (signal === "SIGHUP" && ignored.includes(signal)) continue;
      if (wanted.has(signal)) this.#catch(signal);
      else this.#release(signal);
    }
  }

  #catch(signal: string): void {
    if (this.#caught.has(signal)) return;
    try {
      const stop = this.system.signals?.listen(signal, () => this.#receive(signal));
      if (stop) this.#caught.set(signal, stop);
    } catch {
      // This system has no such signal.
    }
  }

  #release(signal: string): void {
    this.#caught.get(signal)?.();
    this.#caught.delete(signal);
    if (this.#isFirstProcess && signal in ENDING_SIGNALS) this.system.signals?.armFirstProcess?.(signal);
  }

  #receive(signal: string): void {
    const isHeard = tell(this.#listeners, signal);
    if (this.#held && signal in ENDING_SIGNALS) this.#held.push(signal);
    else if (isHeard) tell(this.#enders, signal);
    else this.#act(signal);
  }

  /** Does what `signal` asks for. Ending by the signal itself, and not by a status, also stops a shell's loop or Make. */
  #act(signal: string): void {
    if (tell(this.#enders, signal) || !(signal in ENDING_SIGNALS)) return;
    // SIGQUIT would dump a core that tells nothing by now.
    if (this.system.pid !== 1 && signal !== "SIGQUIT") {
      this.#release(signal);
      try {
        this.system.signals?.raise(signal);
        pause(RAISE_MS);
      } catch {
        // The status tells a shell the same number.
      }
    }
    this.system.exit(128 + ENDING_SIGNALS[signal]);
  }
}

/** Gives whether anyone listens for `signal`. */
function tell(listeners: Set<Listener>, signal: string): boolean {
  const hearers = [...listeners].filter(({ signals }) => signals.includes(signal));
  for (const { hear } of hearers) hear(signal);
  return hearers.length > 0;
}

/** The ending signals that the text of /proc/self/status gives as ignored. */
export function ignoredIn(status: string): string[] {
  const mask = parseInt(/^SigIgn:.*(\w{4})$/m.exec(status)?.[1] ?? "0", 16);
  return ENDING.filter((signal) => mask >> (ENDING_SIGNALS[signal] - 1) & 1);
}
