import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { decodeData, decodeTemplate, encodeText, encodingNamed } from "../../src/text/encoding.ts";
import { testRows } from "../support/rows.ts";

const bytes = (text: string): Uint8Array => Uint8Array.from(text, (char) => char.charCodeAt(0));

testRows("encodings go by their usual names", [
  ["UTF8", "utf-8"],
  ["ISO-8859-1", "latin1"],
  ["cp1252", "windows-1252"],
  ["utf_16_le", "utf-16le"],
], ([name, encoding]) => assert.equal(encodingNamed(name), encoding));

Deno.test("an unknown encoding is refused, with the known ones", () => {
  assert.throws(() => encodingNamed("koi8"), {
    kind: "usage",
    message: 'unknown encoding "koi8"',
    hint: "use one of utf-8, latin1, windows-1252, ascii, utf-16, utf-16le, utf-16be",
  });
});

testRows("a byte-order mark wins, and only a template keeps UTF-8's", [
  "\xef\xbb\xbf\xc3\xa9",
  "\xff\xfe\xe9\0",
  "\xfe\xff\0\xe9",
], (marked) => {
  assert.equal(decodeData(bytes(marked), "d", "latin1"), "é");
  assert.equal(decodeTemplate(bytes(marked), "t"), marked[0] === "\xef" ? "\ufeffé" : "é");
});

testRows("each encoding reads and writes its own bytes", [
  ["latin1", "\x80é", "\x80\xe9"],
  ["windows-1252", "€Ÿé\x81", "\x80\x9f\xe9\x81"],
  ["utf-16", "a", "\xff\xfea\0"],
  ["utf-16le", "a", "a\0"],
  ["utf-16be", "ab😀", "\0a\0b\xd8\x3d\xde\0"],
], ([encoding, text, written]) => {
  assert.equal(decodeData(bytes(written), "d", encoding), text);
  assert.deepEqual(encodeText(text, encoding), bytes(written));
});

Deno.test("an encoding without a byte-order mark drops it", () => {
  assert.deepEqual(encodeText("\ufeffa", "latin1"), bytes("a"));
});

Deno.test("text in another encoding is refused, never misread", () => {
  assert.throws(() => decodeData(bytes("a\r\n\xc3\xa9=\xe9"), "d"), {
    message: "the text is not valid UTF-8",
    file: "d",
    line: 2,
    column: 3,
    hint: /^save the file as UTF-8, or name its encoding with --data-encoding/,
  });
  for (const decode of [decodeData, decodeTemplate]) {
    for (const wide of ["{\0{\0 \0", "\0a\0b\0c\0d\0e", "a\0\0\0b\0\0\0"]) {
      assert.throws(() => decode(bytes(wide), "f"), {
        message: "f has zero bytes, like UTF-16 or UTF-32 without a byte-order mark",
      });
    }
    assert.throws(() => decode(bytes("\xff\xfe\0\0a\0\0\0"), "f"), {
      message: "f is in UTF-32, which inlay does not read",
    });
    assert.throws(() => decode(bytes("a=1\n"), "f", "utf-16"), { message: "f does not look like utf-16" });
    assert.throws(() => decode(bytes("\xff\xfea\0b"), "f"), { message: "the text is not valid UTF-16LE", column: 2 });
  }
});

Deno.test("a character that the output's encoding lacks is an error", () => {
  assert.throws(() => encodeText("a\nb€", "latin1", "out"), {
    message: "cannot write out as latin1: it lacks U+20AC (line 2, column 2)",
  });
  assert.throws(() => encodeText("\ud800"), {
    message: "cannot write the output as utf-8: it lacks U+D800 (line 1, column 1)",
  });
});

Deno.test("any bytes pass through a template, and its valid text is read as text", async () => {
  const byte = fc.constantFrom(
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc0,
    0xc2,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
    0xff,
  );
  await fc.assert(
    fc.property(fc.array(byte, { maxLength: 12 }), (list) => {
      const given = Uint8Array.from(list);
      const text = decodeTemplate(given, "t");
      assert.deepEqual(encodeText(text), given);
      assert.equal(text.replace(/[\udc80-\udcff]/gu, ""), new TextDecoder().decode(given).replaceAll("\ufffd", ""));
    }),
    { seed: 20, numRuns: Number(Deno.args[0] ?? 5000) },
  );
});
