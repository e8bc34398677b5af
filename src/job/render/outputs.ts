// From one template and its variables to the bytes of an output: rendered, skipped if empty, validated and encoded.
import { InlayError, type Source } from "../../base.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Variables } from "../../engine/settings.ts";
import type { Traced } from "../../source_map/tracker.ts";
import { encodeText, withoutMark } from "../../text/encoding.ts";
import type { Job } from "../job.ts";
import type { Origins } from "./origins.ts";
import { OutputBuffer } from "./output_buffer.ts";

/** Stdout, to which each item of a loop adds its text. */
export interface Stdout {
  add(engine: Engine, source: Source, names: Variables): void;
  finish(): Uint8Array;
}

const UNTRACED: Traced["origins"] = [];

export class Outputs {
  /** The paths to which `--skip-empty` writes nothing. */
  readonly skipped: string[] = [];
  /** The output shows where each line came from. */
  readonly #traces: boolean;
  /** Nothing needs a result as one string, so each result can be encoded as it is made. */
  readonly #streams: boolean;

  static async of(job: Job): Promise<Outputs> {
    const validate = job.validate && await (await import("./validate.ts")).validatorFor(job.validate, job);
    const needsOrigins = job.lineMarkers || job.blame || validate;
    return new Outputs(job, validate, needsOrigins ? new (await import("./origins.ts")).Origins(job) : undefined);
  }

  private constructor(
    readonly job: Job,
    readonly validate: ((text: string, name: string) => void) | undefined,
    readonly origins: Origins | undefined,
  ) {
    this.#traces = Boolean(job.lineMarkers || job.blame);
    this.#streams = !origins && !job.skipEmpty && (job.encoding ?? "utf-8") === "utf-8";
  }

  /** The bytes for `path`, or for stdout without one. `undefined` if `--skip-empty` skips the output. */
  bytesOf(engine: Engine, source: Source, names: Variables, path: string | undefined): Uint8Array | undefined {
    if (this.#streams) {
      const buffer = new OutputBuffer();
      return buffer.finish(engine.render(engine.compile(source), names, buffer.add), path);
    }
    const text = this.#render(engine, source, names, path);
    return text && this.#encode([text], path);
  }

  stdout(): Stdout {
    const buffer = this.#streams ? new OutputBuffer() : undefined;
    const texts: Traced[] = [];
    let isFirst = true;
    return {
      add: (engine, source, names) => {
        const rendered = this.#render(engine, source, names, undefined);
        if (!rendered) return;
        // A byte-order mark belongs only at the very start.
        const text = isFirst ? rendered.text : withoutMark(rendered.text);
        isFirst = false;
        if (buffer) buffer.add(text);
        else texts.push({ ...rendered, text });
      },
      finish: () => buffer?.finish("", undefined) ?? this.#encode(texts, undefined),
    };
  }

  #render(engine: Engine, source: Source, names: Variables, path: string | undefined): Traced | undefined {
    const rendered = this.#traces
      ? this.origins!.render(engine, source, names)
      : { text: engine.render(engine.compile(source), names), origins: UNTRACED };
    if (this.job.skipEmpty && rendered.text.trim() === "") {
      if (path !== undefined) this.skipped.push(path);
      return undefined;
    }
    try {
      this.validate?.(rendered.text, path ?? "<stdout>");
    } catch (error) {
      if (error instanceof InlayError) this.origins!.explain(error, rendered.text, engine, source, names);
      throw error;
    }
    return rendered;
  }

  #encode(texts: readonly Traced[], path: string | undefined): Uint8Array {
    const whole = this.#traces ? this.origins!.shown(texts) : texts.map(({ text }) => text).join("");
    return encodeText(whole, this.job.encoding, path);
  }
}
