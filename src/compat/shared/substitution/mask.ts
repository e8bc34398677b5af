// Names by a user's regular expression.
import { usageError } from "../../../cli/arguments.ts";
import { compileRe2, quoteRe2 } from "../../../go/stdlib/re2.ts";
import { decodeRaw } from "../../../text/encoding.ts";
import type { Scanner } from "./scanner.ts";

/** Finds `mask` between literal delimiters. It takes its input whole. */
export function maskScanner(open: string, mask: string, close: string): Scanner {
  // Alone first, so that a stray `)` cannot close the group.
  compileRe2(mask, refuse);
  const pattern = compileRe2(`${quoteRe2(open)}(${mask})${quoteRe2(close)}`, refuse);
  return (bytes, replace, sink) => {
    const matcher = pattern.matcher(bytes);
    let copied = 0;
    for (let at = 0; at < bytes.length && matcher.find(at);) {
      const [start, end] = [matcher.start(), matcher.end()];
      const name = decodeRaw(bytes.subarray(matcher.start(1), matcher.end(1)));
      const value = name === "" ? undefined : replace({ start, end, name });
      if (value) {
        sink.add(bytes, copied, start);
        sink.add(value);
        at = copied = end;
      } else for (at = start + 1; (bytes[at] & 0xc0) === 0x80;) at++;
    }
    sink.add(bytes, copied);
    return bytes.length;
  };
}

function refuse(problem: string): never {
  throw usageError(`--regex-mask is not a valid RE2 expression: ${problem}`);
}
