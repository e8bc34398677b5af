import { writeAll } from "../../bytes.ts";
import { fileOf } from "../files.ts";
import { lacking } from "../lacking.ts";
import { bytesOf, native } from "../native.ts";

/** Only requests are ever aborted, and none starts here, so its signal has no listeners. */
export class AbortController {
  readonly signal = { aborted: false };

  abort(): void {
    this.signal.aborted = true;
  }
}

export function fetch(): Promise<never> {
  return Promise.reject(lacking("network"));
}

function shown(value: unknown): string {
  try {
    return typeof value === "object" && !(value instanceof Error) ? JSON.stringify(value) : String(value);
  } catch {
    // It holds itself, or a big integer.
    return Object.prototype.toString.call(value);
  }
}

function printer(descriptor: number): (...values: unknown[]) => void {
  return (...values) => writeAll(fileOf(descriptor), new TextEncoder().encode(`${values.map(shown).join(" ")}\n`));
}

export const console = { log: printer(1), info: printer(1), debug: printer(1), warn: printer(2), error: printer(2) };

function getRandomValues<View extends ArrayBufferView>(view: View): View {
  for (let rest = bytesOf(view); rest.length > 0;) rest = rest.subarray(native.getrandom(rest));
  return view;
}

function randomUUID(): string {
  const bytes = getRandomValues(new Uint8Array(16));
  // These bits say that it is a random UUID, of version 4.
  bytes[6] = bytes[6] & 0x0f | 0x40;
  bytes[8] = bytes[8] & 0x3f | 0x80;
  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export const crypto = { getRandomValues, randomUUID };
