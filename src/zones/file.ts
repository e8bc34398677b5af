// The files of /usr/share/zoneinfo, in the TZif format of RFC 8536.
import { zoneOfRule } from "./rule.ts";
import type { Offset, TimeZone } from "./zone.ts";

const HEADER_SIZE = 44;
/** An offset, a flag for summer time, and the place of the abbreviation. */
const TYPE_SIZE = 6;

/** Where the parts lie of the block whose header is at `start`, and whose times have `timeSize` bytes each. */
function layoutOf(view: DataView, start: number, timeSize: number) {
  const [utcFlags, standardFlags, leapSeconds, changeCount, typeCount, nameSize] = [20, 24, 28, 32, 36, 40]
    .map((at) => view.getUint32(start + at));
  const times = start + HEADER_SIZE;
  const typeIndexes = times + changeCount * timeSize;
  const types = typeIndexes + changeCount;
  const names = types + typeCount * TYPE_SIZE;
  const end = names + nameSize + leapSeconds * (timeSize + 4) + standardFlags + utcFlags;
  return { leapSeconds, changeCount, typeCount, times, typeIndexes, types, names, end };
}

/** The zone in a file, or `undefined` if the file is damaged, of another kind, or counts leap seconds. */
export function zoneOfFile(bytes: Uint8Array): TimeZone | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = (start: number, end?: number): string => new TextDecoder().decode(bytes.subarray(start, end));
  const hasHeader = (at: number): boolean => at + HEADER_SIZE <= bytes.length && text(at, at + 4) === "TZif";
  // The first block has 32-bit times, for old readers. The second has the same with 64 bits.
  const second = hasHeader(0) && layoutOf(view, 0, 4).end;
  if (!second || !hasHeader(second)) return undefined;
  const { leapSeconds, changeCount, typeCount, times, typeIndexes, types, names, end } = layoutOf(view, second, 8);
  if (leapSeconds > 0 || typeCount === 0 || end > bytes.length) return undefined;

  const offsets = Array.from({ length: typeCount }, (_, i): Offset => {
    const type = types + i * TYPE_SIZE;
    const name = text(names + bytes[type + 5], end).split("\0")[0];
    return { east: view.getInt32(type), name, isSummer: bytes[type + 4] !== 0 };
  });
  const changes = Array.from({ length: changeCount }, (_, i) => ({
    at: Number(view.getBigInt64(times + i * 8)),
    to: offsets[bytes[typeIndexes + i]],
  }));
  // The last line is the rule for the times after the last change. It may be empty.
  const rule = /^\n(.*)\n/.exec(text(end))?.[1];
  const later = rule ? zoneOfRule(rule) : undefined;
  if (changes.some(({ to }) => !to) || (rule !== "" && !later)) return undefined;
  return (seconds) => {
    const last = changes.findLastIndex(({ at }) => at <= seconds);
    return later && last === changeCount - 1 ? later(seconds) : changes[last]?.to ?? offsets[0];
  };
}
