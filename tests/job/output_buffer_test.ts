import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { OutputBuffer } from "../../src/job/render/output_buffer.ts";
import { encodeText } from "../../src/text/encoding.ts";

function outcomeOf(encode: () => Uint8Array): string {
  try {
    return new TextDecoder("latin1").decode(encode());
  } catch (error) {
    return error.message;
  }
}

Deno.test("a buffer gives the bytes or the error that the whole text gives", async () => {
  const long = fc.tuple(fc.constantFrom("a\n", "é", "😀"), fc.nat(40_000)).map(([text, count]) => text.repeat(count));
  const piece = fc.oneof({ arbitrary: long, weight: 3 }, fc.constantFrom("", "\ufeff", "\udc80", "\ud83d", "\ude00"));
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), piece, (pieces, last) => {
      const buffer = new OutputBuffer();
      pieces.forEach(buffer.add);
      const expected = outcomeOf(() => encodeText(pieces.join("") + last, "utf-8", "out"));
      assert(outcomeOf(() => buffer.finish(last, "out")) === expected);
    }),
    { seed: 7, numRuns: 150 },
  );
});
