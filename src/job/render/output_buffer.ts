import { MAX_SIZE, tooLarge } from "../../base.ts";
import { decodeRaw, encodeText } from "../../text/encoding.ts";
import { flatten } from "../../value/mod.ts";

/**
 * Text is encoded once there is this much, so that its small strings are freed by the cheap minor garbage collection.
 */
const BATCH = 16 * 1024;
/** The factor by which the buffer grows. It is large, as untouched memory costs nothing and copying does. */
const GROWTH = 16;

/** Collects an output as UTF-8 while it is rendered. As a string, the output would be held three times over. */
export class OutputBuffer {
  #bytes = new Uint8Array();
  #size = 0;
  #text = "";
  /** No lone surrogate has been seen. Only the whole text shows whether one is a raw byte, half a pair or an error. */
  #plain = true;

  readonly add = (text: string): void => {
    if (this.#size + this.#text.length + text.length > MAX_SIZE) throw tooLarge("the output");
    this.#text += this.#plain ? text : flatten(text);
    if (this.#text.length >= BATCH) this.#encode();
  };

  /** The whole output, of which `last` is the end. `name` is for errors. */
  finish(last: string, name: string | undefined): Uint8Array {
    this.add(last);
    if (this.#size === 0) return encodeText(this.#text, "utf-8", name);
    this.#encode();
    const bytes = this.#bytes.subarray(0, this.#size);
    return this.#plain ? bytes : encodeText(decodeRaw(bytes) + this.#text, "utf-8", name);
  }

  #encode(): void {
    if (!(this.#plain &&= this.#text.isWellFormed())) return;
    for (;;) {
      const { read, written } = new TextEncoder().encodeInto(this.#text, this.#bytes.subarray(this.#size));
      this.#size += written;
      this.#text = this.#text.slice(read);
      if (this.#text === "") return;
      this.#grow(Math.max(this.#bytes.length + 1, this.#size + this.#text.length));
    }
  }

  #grow(needed: number): void {
    if (needed > MAX_SIZE) throw tooLarge("the output");
    let size = 8 * BATCH;
    while (size < needed) size *= GROWTH;
    const larger = new Uint8Array(Math.min(size, MAX_SIZE));
    larger.set(this.#bytes.subarray(0, this.#size));
    this.#bytes = larger;
  }
}
