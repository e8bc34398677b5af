// The expected values are glibc's.
import assert from "node:assert/strict";
import { findLocalZone } from "../../src/zones/local.ts";

const zoneOf = (setting, files = {}) => findLocalZone({ setting: () => setting, read: (path) => files[path] });

function shown(zone, time) {
  const { east, name } = zone(Date.parse(`${time}Z`) / 1000);
  return `${east / 3600} ${name}`;
}

for (
  const [setting, time, before, after = before] of [
    ["", "2024-07-01T00:00", "0 UTC"],
    [":Etc/GMT", "2024-07-01T00:00", "0 GMT"],
    ["JST-9", "2024-07-01T00:00", "9 JST"],
    ["UTC+3", "2024-07-01T00:00", "-3 UTC"],
    ["<-0030>0:30", "2024-07-01T00:00", "-0.5 -0030"],
    ["CET-1CEST,M3.5.0,M10.5.0/3", "2024-03-31T01:00", "1 CET", "2 CEST"],
    ["CET-1CEST,M3.5.0,M10.5.0/3", "2024-10-27T01:00", "2 CEST", "1 CET"],
    ["AEST-10AEDT,M10.1.0,M4.1.0/3", "2024-04-06T16:00", "11 AEDT", "10 AEST"],
    ["AEST-10AEDT,M10.1.0,M4.1.0/3", "2025-01-01T00:00", "11 AEDT"],
    ["IST-1GMT0,M10.5.0,M3.5.0/1", "2024-10-27T01:00", "1 IST", "0 GMT"],
    ["<-02>2<-01>,M3.5.0/-1,M10.5.0/0", "2024-03-31T01:00", "-2 -02", "-1 -01"],
    ["AAA0BBB,J60,J300", "2024-03-01T02:00", "0 AAA", "1 BBB"],
    ["AAA0BBB,59,300", "2024-02-29T02:00", "0 AAA", "1 BBB"],
    ["EST5EDT", "2024-03-10T07:00", "-5 EST", "-4 EDT"],
    // There are no files here, so the runtime is asked.
    ["America/New_York", "2024-03-10T07:00", "-5 EST", "-4 EDT"],
    ["Asia/Yangon", "2024-07-01T00:00", "6.5 +0630"],
    ["Europe/London", "2024-01-01T00:00", "0 GMT"],
  ]
) {
  Deno.test(`TZ=${setting} just before and at ${time}`, () => {
    const earlier = new Date(Date.parse(`${time}Z`) - 1000).toISOString().slice(0, -1);
    assert.deepEqual([earlier, time].map((at) => shown(zoneOf(setting), at)), [before, after]);
  });
}

const UNKNOWN = { message: "cannot find the time zone that TZ names" };

for (const setting of ["Mars/Base", "BST", "+09:00", "/none", "AB1", "AAA99", "AAA1BBB,M13.1.0,J1", "AAA1BBB,J0,J9"]) {
  Deno.test(`TZ=${setting} is refused`, () => assert.throws(() => zoneOf(setting), UNKNOWN));
}

/** A file in which OLD, an hour east, gives way to NEW, two hours east, at the start of 1970, and to `rule` in 1971. */
function zoneFile(rule) {
  const word = (number) => [24, 16, 8, 0].map((shift) => number >> shift & 0xff);
  const ascii = (text) => new TextEncoder().encode(text);
  const header = (...counts) => [...ascii("TZif2"), ...Array(27).fill(0), ...counts.flatMap(word)];
  const changes = [...[0, 0, 0, 365 * 86_400].flatMap(word), 1, 1];
  const types = [...word(3600), 0, 0, ...word(7200), 0, 4];
  return new Uint8Array([
    ...header(0, 0, 0),
    ...header(2, 2, 8),
    ...changes,
    ...types,
    ...ascii(`OLD\0NEW\0\n${rule}\n`),
  ]);
}

for (
  const [setting, path] of [
    [null, "/etc/localtime"],
    [":/my/zone", "/my/zone"],
    ["Asia/Tokyo", "/usr/share/zoneinfo/Asia/Tokyo"],
    ["EST5EDT", "/etc/zoneinfo/EST5EDT"],
  ]
) {
  Deno.test(`TZ=${setting} reads ${path}`, () => {
    const times = ["1969-12-31T23:59:59", "1970-01-01T00:00", "2050-07-01T00:00"];
    const offsets = (rule) => times.map((time) => shown(zoneOf(setting, { [path]: zoneFile(rule) }), time));
    assert.deepEqual(offsets("NEW-2SUM,M3.5.0,M10.5.0"), ["1 OLD", "2 NEW", "3 SUM"]);
    assert.deepEqual(offsets(""), ["1 OLD", "2 NEW", "2 NEW"]);
  });
}

Deno.test("a zone's file that is cut short is refused", () => {
  const whole = zoneFile("NEW-2");
  for (let size = 0; size < whole.length; size++) {
    assert.throws(() => zoneOf("/zone", { "/zone": whole.slice(0, size) }), UNKNOWN, `${size} bytes`);
  }
});
