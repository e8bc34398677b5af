import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { type FormatName, loadReader } from "../../src/data/formats/table.ts";
import { InlayError, placeOf, type Warning } from "../../src/errors.ts";
import { repr } from "../../src/value/print.ts";
import type { Value } from "../../src/value/types.ts";

/** The value as Python prints it, which shows types and key order, or the error in one line. */
export function outcome(run: () => Value | undefined): string {
  try {
    const value = run();
    return value === undefined ? "empty" : repr(value);
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    return `${error.kind}${error.span ? ` ${error.line}:${error.column}` : ""}: ${error.message}`;
  }
}

/** Seeded and quick. For a long campaign, pass a count: `deno test tests/data -- 300000`. */
export const RUNS = { seed: 20, numRuns: Number(Deno.args[0] ?? 1500) };

/** Any run of these pieces. */
export function soup(pieces: string[]): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...pieces), { maxLength: 24, size: "max" }).map((parts) => parts.join(""));
}

/** Text with up to three small changes. */
export function mutated(texts: fc.Arbitrary<string>, pieces: string[]): fc.Arbitrary<string> {
  const change = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...pieces));
  return fc.tuple(texts, fc.array(change, { maxLength: 3 })).map(([text, changes]) =>
    changes.reduce((text, [place, cut, piece]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + piece + text.slice(at + cut);
    }, text)
  );
}

/** A test for each case, which must read alike with any line ends and a byte-order mark, and warn only as it says. */
export function readCases(
  format: FormatName,
  cases: [name: string, text: string, expected: string, ...warnings: string[]][],
): void {
  for (const [name, text, ...expected] of cases) {
    Deno.test(`${format}: ${name}`, async () => {
      const read = await loadReader(format);
      for (const form of [text, `\ufeff${text}`, text.replaceAll("\n", "\r\n"), text.replaceAll("\n", "\r")]) {
        const warnings: string[] = [];
        const warn = ({ span, message }: Warning) => warnings.push(`${placeOf(span!).slice(2)}: ${message}`);
        assert.deepEqual([outcome(() => read({ name: "d", text: form }, { warn })), ...warnings], expected);
      }
    });
  }
}
