import assert from "node:assert/strict";
import path from "node:path";
import * as fc from "npm:fast-check@5.0.1";
import { posix, windows } from "../../src/host/paths.ts";

const OPTIONS = { seed: 1, numRuns: 2000 };

const systems = [
  {
    name: "posix",
    ours: posix,
    theirs: path.posix,
    roots: ["/", "//"],
    separators: ["/", "//"],
    extra: ["a\\b", "C:"],
  },
  {
    name: "windows",
    ours: windows,
    theirs: path.win32,
    roots: ["C:\\", "c:/", "D:\\", "\\\\host\\share\\", "//host/share/"],
    separators: ["/", "\\", "\\\\"],
    extra: [],
  },
];

for (const { name, ours, theirs, roots, separators, extra } of systems) {
  const part = fc.tuple(
    fc.constantFrom("a", "A", "ab", "b c", ".", "..", "..a", ...extra),
    fc.constantFrom(...separators),
  );
  const relative = fc.tuple(fc.array(part, { maxLength: 5 }), fc.constantFrom("", "x", ".."))
    .map(([parts, last]) => parts.flat().join("") + last);
  const absolute = fc.tuple(fc.constantFrom(...roots), relative).map((parts) => parts.join(""));
  const any = fc.oneof(relative, absolute);
  // node:path keeps a trailing separator.
  const trimmed = (text: string) =>
    text !== theirs.parse(text).root && text.endsWith(theirs.sep) ? text.slice(0, -1) : text;

  Deno.test(`${name} paths agree with node:path`, async () => {
    await fc.assert(
      fc.property(any, relative, absolute, (one, tail, base) => {
        assert.equal(ours.normalize(one), trimmed(theirs.normalize(one)));
        assert.equal(ours.isAbsolute(one), theirs.isAbsolute(one));
        assert.equal(ours.join(one, tail), trimmed(theirs.join(one, tail)));
        assert.equal(ours.resolve(base, one), theirs.resolve(base, one));
        const normal = ours.normalize(one);
        assert.equal(ours.dirname(normal), theirs.dirname(normal));
        assert.equal(ours.basename(normal), theirs.parse(normal).base);
      }),
      OPTIONS,
    );
  });

  Deno.test(`${name} relative and isInside agree with node:path`, async () => {
    await fc.assert(
      fc.property(absolute, absolute, (from, to) => {
        const way = theirs.relative(from, to);
        assert.equal(ours.relative(from, to), way);
        assert.equal(ours.isInside(from, to), !theirs.isAbsolute(way) && way.split(theirs.sep)[0] !== "..");
      }),
      OPTIONS,
    );
  });
}

Deno.test("dirname and basename leave a path as it was written", () => {
  assert.deepEqual(["link/../a", "a//b/", "/", "a", ""].map(posix.dirname), ["link/..", "a", "/", ".", "."]);
  assert.deepEqual(["link/..", "a//b/", "/", ""].map(posix.basename), ["..", "b", "", ""]);
});

Deno.test("Windows drives, shares and letter case", () => {
  assert.equal(windows.resolve("C:\\work", "\\etc"), "C:\\etc");
  assert.equal(windows.resolve("\\\\host\\share\\a", "/b"), "\\\\host\\share\\b");
  assert.equal(windows.resolve("C:\\work", "c:a"), "C:\\work\\a");
  assert.equal(windows.resolve("C:\\work", "D:a"), "D:\\a");
  assert.equal(windows.join("\\", "\\a", "b"), "\\a\\b");
  assert.equal(windows.normalize("\\\\?\\UNC\\host\\share\\..\\a"), "\\\\?\\UNC\\host\\share\\a");
  assert.equal(windows.dirname("C:a"), "C:");
  assert.equal(windows.isAbsolute("C:a"), false);
  assert.equal(windows.isInside("C:\\Work", "c:/work/a"), true);
  assert.equal(windows.isInside("C:\\work", "C:\\workshop"), false);
  assert.equal(windows.isInside("\\\\host\\a", "\\\\host\\b\\..\\a"), false);
});
