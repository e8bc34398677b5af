// Answers to clinja's questions.
import type { Host } from "../../host/host.ts";
import { checkSize } from "../../base.ts";

/** The input ended where an answer was due. */
export class Aborted {}

/** One line of stdin. It is read a byte at a time, which leaves the rest for the next command of a script. */
export function readLine(host: Host): string {
  const decoder = new TextDecoder();
  const byte = new Uint8Array(1);
  let line = "";
  for (;;) {
    const ended = host.readStdinChunk(byte) === 0;
    if (ended && line === "") throw new Aborted();
    if (ended || byte[0] === 10) return (line + decoder.decode()).replace(/\r$/, "");
    checkSize(line.length + 1, "the answer");
    line += decoder.decode(byte, { stream: true });
  }
}
