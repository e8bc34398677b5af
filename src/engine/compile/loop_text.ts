import { checkSize, countPieces } from "../../base.ts";
import { flatten } from "../../value/mod.ts";
import type { Emit } from "../context.ts";
import type { Render } from "../render.ts";

/**
 * A loop hands on its text in chunks of this length. A joined string keeps every small piece in memory until it is
 * first read, so each chunk is read once.
 */
export const CHUNK = 16 * 1024;

/** A loop's text so far, with a full chunk added. With `emit`, the chunk goes there instead. */
export function appendChunk(render: Render, done: string, chunk: string, emit?: Emit): string {
  // Rounds that wrote nothing pile nothing up.
  countPieces(Math.min(render.rounds, chunk.length));
  render.rounds = 0;
  if (emit) return emit(chunk), done;
  checkSize(done.length + chunk.length, "the output");
  return done + flatten(chunk);
}
