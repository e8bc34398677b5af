import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { toDigits, toFixed, toFraction } from "../../src/value/decimal.ts";
import { parseDouble, parseInteger } from "../../src/builtins/python/parse_number.ts";
import { floatRepr, int } from "../../src/value/number.ts";

const SEEDED = { seed: 1, numRuns: 300 };
const magnitude = fc.oneof(
  fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }),
  fc.nat(100_000).map((count) => count / 64),
);

Deno.test("toFixed is within half a unit of the exact value, and even at a tie", () => {
  fc.assert(
    fc.property(magnitude, fc.nat(25), (size, places) => {
      const [top, bottom] = toFraction(size);
      const units = BigInt(toFixed(size, places).replace(".", ""));
      const error = 2n * (units * bottom - top * 10n ** BigInt(places));
      return (error > -bottom && error < bottom) || ((error === bottom || error === -bottom) && units % 2n === 0n);
    }),
    SEEDED,
  );
});

Deno.test("seventeen significant digits give the same float back", () => {
  fc.assert(
    fc.property(magnitude, (size) => {
      const { digits, exponent } = toDigits(size, 17);
      assert.equal(Number(`${digits}e${exponent - 16}`), size);
    }),
    SEEDED,
  );
});

Deno.test("printed numbers are read back, ints in every base", () => {
  fc.assert(fc.property(fc.double(), (value) => Object.is(parseDouble(floatRepr(value)), value)), SEEDED);
  fc.assert(
    fc.property(fc.bigInt(), fc.integer({ min: 2, max: 36 }), (value, base) => {
      assert.equal(parseInteger(value.toString(base), base), int(value));
    }),
    SEEDED,
  );
});
