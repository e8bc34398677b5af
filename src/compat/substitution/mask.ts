// Names by a user's regular expression. This is the one module that knows the RE2 package, which never backtracks.
import { RE2JS, RE2JSSyntaxException } from "npm:re2js@^2.10.0";
import { usageError } from "../../cli/arguments.ts";
import { decodeRaw } from "../../text/encoding.ts";
import type { Scanner } from "./scanner.ts";

/** Finds `mask` between literal delimiters. It takes its input whole. */
export function maskScanner(open: string, mask: string, close: string): Scanner {
  // Alone first, so that a stray `)` cannot close the group.
  compile(mask);
  const pattern = compile(`${RE2JS.quote(open)}(${mask})${RE2JS.quote(close)}`);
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

function compile(pattern: string): RE2JS {
  try {
    return RE2JS.compile(pattern);
  } catch (error) {
    if (!(error instanceof RE2JSSyntaxException)) throw error;
    throw usageError(`--regex-mask is not a valid RE2 expression: ${error.message.replace(/^[^:]*: /, "")}`);
  }
}
