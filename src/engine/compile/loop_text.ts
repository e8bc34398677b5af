import { checkSize, countPieces } from "../../base.ts";
import { flatten } from "../../value/mod.ts";
import type { Emit } from "../context.ts";
import type { Render } from "../render.ts";

/**
 * A loop collects its text in chunks of this length. Each chunk is flattened once, as a concatenated string keeps every
 * small piece in memory until then.
 */
export const CHUNK = 16 * 1024;

/** A loop's text so far, with a full chunk added. With `emit`, the chunk goes there instead. */
export function appendChunk(render: Render, done: string, chunk: string, emit?: Emit): string {
  // Iterations that wrote nothing cost no pieces, so the count is capped by the chunk's length.
  countPieces(Math.min(render.rounds, chunk.length));
  render.rounds = 0;
  if (emit) {
    emit(chunk);
    return done;
  }
  checkSize(done.length + chunk.length, "the output");
  return done + flatten(chunk);
}
