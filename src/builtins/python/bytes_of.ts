import { encodeText, type Encoding } from "../../text/encoding.ts";
import { str, type Value } from "../../value/mod.ts";
import { Bytes } from "./bytes.ts";

/** Bytes as they are; anything else as it prints, encoded. */
export function bytesOf(value: Value, encoding?: Encoding): Uint8Array {
  return value instanceof Bytes ? value.bytes : encodeText(str(value), encoding, "the text");
}
