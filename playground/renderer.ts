// Keeps a worker rendering the newest state, and replaces one that runs away.
import type { Diagnostic } from "../src/diagnostics.ts";
import type { State } from "./state.ts";

export interface Problem extends Diagnostic {
  /** Only `--lint` finds it. The render did not meet it. */
  readonly isFromLint?: boolean;
}

export interface Result {
  /** The output, or the report of an error. */
  readonly text: string;
  readonly failed: boolean;
  /** There was more text than the page can show. */
  readonly isCut?: boolean;
  /** The data was a list, and so was given a name. */
  readonly isList?: boolean;
  /** For each line of the output, the line of the template that wrote it. */
  readonly origins?: readonly number[];
  /** Absent if the render was stopped, so that nothing is known. */
  readonly problems?: readonly Problem[];
}

const DEADLINE_SECONDS = 3;

const STOPPED = `error: the render was stopped after ${DEADLINE_SECONDS} seconds
   = look for a loop or a regular expression that runs away; the next edit renders again
`;
const BROKEN = `error: the worker that renders failed
   = the next edit starts another; if that fails too, try a newer browser
`;

export class Renderer {
  #worker: Worker | undefined;
  /** The worker has loaded and has no render in hand. The time that it takes to load is no part of the deadline. */
  #isIdle = false;
  #waiting: State | undefined;
  #deadline: ReturnType<typeof setTimeout> | undefined;

  /** `url` is the worker's script. `show` hears only of the newest state's result. */
  constructor(readonly url: string, readonly show: (result: Result) => void) {}

  render(state: State): void {
    this.#waiting = state;
    this.#next();
  }

  #next(): void {
    if (!this.#waiting) return;
    this.#worker ??= this.#start();
    if (!this.#isIdle) return;
    this.#worker.postMessage(this.#waiting);
    this.#waiting = undefined;
    this.#isIdle = false;
    this.#deadline = setTimeout(() => this.#stop(STOPPED), DEADLINE_SECONDS * 1000);
  }

  #start(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data }: MessageEvent<Result | "ready">) => {
      clearTimeout(this.#deadline);
      this.#isIdle = true;
      if (this.#waiting) this.#next();
      else if (data !== "ready") this.show(data);
    };
    worker.onerror = () => {
      // Trying again at once would never end if the worker cannot load.
      this.#waiting = undefined;
      this.#stop(BROKEN);
    };
    return worker;
  }

  #stop(report: string): void {
    clearTimeout(this.#deadline);
    this.#worker!.onmessage = this.#worker!.onerror = null;
    this.#worker!.terminate();
    this.#worker = undefined;
    this.#isIdle = false;
    if (this.#waiting) this.#next();
    else this.show({ text: report, failed: true });
  }
}
