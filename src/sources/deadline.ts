import { NetworkError } from "../host/network/http.ts";

const TIMEOUT_MS = 10_000;

/** The time that one source has, over all its requests. */
export class Deadline {
  readonly #end: number;

  constructor(readonly ms: number = TIMEOUT_MS) {
    this.#end = performance.now() + ms;
  }

  get left(): number {
    return Math.max(0, this.#end - performance.now());
  }

  /** Runs `work` for the time that is left, or for `most` if that is less. */
  async run<T>(peer: string, work: (signal: AbortSignal) => Promise<T>, most = Infinity): Promise<T> {
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        reject(new NetworkError("timeout", `${peer} timed out: the limit is ${this.ms / 1000} s`));
        controller.abort();
      }, Math.min(this.left, most));
    });
    try {
      return await Promise.race([late, work(controller.signal)]);
    } finally {
      clearTimeout(timer);
    }
  }
}
