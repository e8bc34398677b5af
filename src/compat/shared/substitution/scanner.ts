// The one scanner behind envsubst, envsub, gotmpl and the cicd suite. It works on bytes, so any file passes through.
import { checkSize } from "../../../base.ts";
import { decodeRaw, encodeText } from "../../../text/encoding.ts";

/** One way to write a placeholder. */
export interface Form {
  readonly open: string;
  /** `word` is `[A-Za-z_]\w*`, `upper` is `[A-Z0-9_]+`, `any` runs to the one byte of `close`, and an escape has none. */
  readonly name: "word" | "upper" | "any" | "none";
  /** For `word` and `upper` it must not start as a name goes on. */
  readonly close: string;
  /** Spaces may stand around the name. */
  readonly padded?: boolean;
  /** `:-` right after the name starts a default, which runs to the one byte of `close`. */
  readonly defaults?: boolean;
}

export interface Placeholder {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly fallback?: Uint8Array;
  /** Its name ran to the end of the input. */
  readonly unclosed?: boolean;
}

/** What takes a placeholder's place. Without an answer its first byte is text, and the scan goes on from the second. */
export type Replace = (placeholder: Placeholder) => Uint8Array | undefined;

/**
 * Copies `bytes` to `sink`, with the placeholders replaced. If `more` input is to come, it stops before a placeholder
 * that the end leaves undecided. It gives the offset at which it stopped.
 */
export type Scanner = (bytes: Uint8Array, replace: Replace, sink: Sink, more?: boolean) => number;

/** Up to this many bytes, a loop is faster than a call into the runtime. */
const SHORT = 64;
const RECENT_NAMES = 4096;

/** Collects bytes: all of them, or with `flush` only until `capacity` is reached. */
export class Sink {
  #buffer: Uint8Array;
  #length = 0;

  constructor(capacity: number, readonly flush?: (bytes: Uint8Array) => void) {
    this.#buffer = new Uint8Array(capacity);
  }

  add(bytes: Uint8Array, start = 0, end = bytes.length): void {
    const count = end - start;
    if (this.#length + count > this.#buffer.length) {
      if (this.flush) {
        this.flush(this.take());
        if (count > this.#buffer.length) return this.flush(bytes.subarray(start, end));
      } else {
        checkSize(this.#length + count, "the output");
        const larger = new Uint8Array(Math.max(this.#length + count, this.#buffer.length * 2));
        larger.set(this.#buffer);
        this.#buffer = larger;
      }
    }
    const buffer = this.#buffer;
    if (count > SHORT) buffer.set(bytes.subarray(start, end), this.#length);
    else {
      let from = start;
      let to = this.#length;
      for (; from + 4 <= end; from += 4, to += 4) {
        buffer[to] = bytes[from];
        buffer[to + 1] = bytes[from + 1];
        buffer[to + 2] = bytes[from + 2];
        buffer[to + 3] = bytes[from + 3];
      }
      while (from < end) buffer[to++] = bytes[from++];
    }
    this.#length += count;
  }

  /** What was collected. It is good until the next `add`. */
  take(): Uint8Array {
    const bytes = this.#buffer.subarray(0, this.#length);
    this.#length = 0;
    return bytes;
  }
}

/** The offset of the first byte from `at` on that cannot be in a name. */
export function nameEnd(bytes: Uint8Array, at: number, upper = false): number {
  for (; at < bytes.length; at++) {
    const byte = bytes[at];
    const letter = upper ? byte : byte & ~0x20;
    if (!((letter >= 0x41 && letter <= 0x5a) || isDigit(byte) || byte === 0x5f)) break;
  }
  return at;
}

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

function spacesEnd(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && bytes[at] === 0x20) at++;
  return at;
}

/** The offset after as much of `mark` as stands at `at`. */
function markEnd(bytes: Uint8Array, at: number, mark: Uint8Array): number {
  for (let i = 0; i < mark.length && at < bytes.length && bytes[at] === mark[i]; i++) at++;
  return at;
}

function nextLead(bytes: Uint8Array, at: number, leads: Uint8Array): number {
  const { length } = bytes;
  for (; at + 4 <= length; at += 4) {
    if (leads[bytes[at]] | leads[bytes[at + 1]] | leads[bytes[at + 2]] | leads[bytes[at + 3]]) break;
  }
  while (at < length && leads[bytes[at]] === 0) at++;
  return at;
}

/** Remembers the names met lately. Making a string for each placeholder, and hashing it, costs more than the scan. */
class Names {
  readonly #recent = new Array<string>(RECENT_NAMES).fill("");

  at(bytes: Uint8Array, start: number, end: number): string {
    let hash = 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash, 31) + bytes[i] | 0;
    const slot = hash & RECENT_NAMES - 1;
    const known = this.#recent[slot];
    let i = start;
    if (known.length === end - start) {
      while (i < end && bytes[i] < 0x80 && bytes[i] === known.charCodeAt(i - start)) i++;
      if (i === end) return known;
    }
    const name = bytes.subarray(start, end);
    const isPlain = name.length <= SHORT && name.every((byte) => byte < 0x80);
    return this.#recent[slot] = isPlain ? Reflect.apply(String.fromCharCode, null, name) : decodeRaw(name);
  }
}

/** A form while it is looked for in one run of bytes. */
class Matcher {
  /** The end of the bytes was reached, so more of them could change the last answer. */
  starved = false;
  /** The last `close` that was searched for. Keeping it makes many openings before one `close` cost one search. */
  #closeAt = -1;

  constructor(readonly form: Form, readonly open: Uint8Array, readonly close: Uint8Array, readonly bytes: Uint8Array) {}

  match(start: number, names: Names): Placeholder | undefined {
    const { form, open, close, bytes } = this;
    let from = markEnd(bytes, start, open);
    if (from - start < open.length) return this.#miss(from);
    if (form.name === "none") return { start, end: from, name: "" };
    if (form.name === "any") {
      const to = this.#findClose(from);
      this.starved = to === bytes.length;
      return this.starved
        ? { start, end: to, name: "", unclosed: true }
        : { start, end: to + 1, name: names.at(bytes, from, to) };
    }
    if (form.padded) from = spacesEnd(bytes, from);
    const to = form.name === "word" && isDigit(bytes[from]) ? from : nameEnd(bytes, from, form.name === "upper");
    if (to === from) return this.#miss(to);
    if (form.defaults && bytes[to] === 0x3a) {
      const last = bytes[to + 1] === 0x2d ? this.#findClose(to + 2) : undefined;
      if (last === undefined || last === bytes.length) return this.#miss(last ?? to + 1);
      return { start, end: last + 1, name: names.at(bytes, from, to), fallback: bytes.subarray(to + 2, last) };
    }
    const closing = form.padded ? spacesEnd(bytes, to) : to;
    const end = markEnd(bytes, closing, close);
    if (end - closing < close.length) return this.#miss(end);
    this.starved = to === bytes.length;
    return { start, end, name: names.at(bytes, from, to) };
  }

  #miss(at: number): undefined {
    this.starved = at >= this.bytes.length;
  }

  #findClose(from: number): number {
    if (this.#closeAt < from) {
      const found = this.bytes.indexOf(this.close[0], from);
      this.#closeAt = found < 0 ? this.bytes.length : found;
    }
    return this.#closeAt;
  }
}

/** Finds `forms`, the earlier first. The time is linear if each `open` holds a byte that no name does. */
export function scannerOf(...forms: Form[]): Scanner {
  const marks = forms.map(({ open, close }) => [encodeText(open), encodeText(close)] as const);
  const names = new Names();
  const leads = new Uint8Array(256);
  for (const [open] of marks) leads[open[0]] = 1;
  return (bytes, replace, sink, more = false) => {
    const matchers = forms.map((form, i) => new Matcher(form, ...marks[i], bytes));
    let copied = 0;
    let at = 0;
    scan: while ((at = nextLead(bytes, at, leads)) < bytes.length) {
      let found: Placeholder | undefined;
      for (let i = 0; i < matchers.length && !found; i++) {
        found = matchers[i].match(at, names);
        if (more && matchers[i].starved) break scan;
      }
      const value = found && replace(found);
      if (value) {
        sink.add(bytes, copied, at);
        sink.add(value);
        at = copied = found!.end;
      } else at++;
    }
    sink.add(bytes, copied, at);
    return at;
  };
}

/** `bytes`, with the placeholders replaced. */
export function substitute(scan: Scanner, bytes: Uint8Array, replace: Replace): Uint8Array {
  const sink = new Sink(bytes.length);
  scan(bytes, replace, sink);
  return sink.take();
}

/** The names of the placeholders, in order, with their repeats. */
export function namesIn(scan: Scanner, bytes: Uint8Array): string[] {
  const names: string[] = [];
  scan(bytes, ({ name }) => void names.push(name), new Sink(0, () => {}));
  return names;
}

/** Looks names up in `values`, and encodes each value only once. */
export function bytesFrom(values: ReadonlyMap<string, string | undefined>): (name: string) => Uint8Array | undefined {
  const known = new Map<string, Uint8Array>();
  return (name) => {
    let bytes = known.get(name);
    if (bytes) return bytes;
    const text = values.get(name);
    if (text !== undefined) known.set(name, bytes = encodeText(text, "utf-8", `the value of "${name}"`));
    return bytes;
  };
}

export const NOTHING: Uint8Array = new Uint8Array();
