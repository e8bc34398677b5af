// Runs every `console` block of the docs. `$ cat FILE` makes a file that is not there yet; each page has one folder.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { ROOT, Scratch, SLIM } from "../support/command.ts";

const pages = ["README.md", ...[...Deno.readDirSync(`${ROOT}docs`)].map(({ name }) => `docs/${name}`).sort()];

/** Whether the file is there, and has the heading that the link names, if it names one. */
function leadsSomewhere(link: URL): boolean {
  if (!existsSync(link)) return false;
  if (!link.hash) return true;
  const headings = Deno.readTextFileSync(link).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.some((heading) =>
    `#${heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")}` === link.hash
  );
}

Deno.test("the README's table names every page", () => {
  const table = Deno.readTextFileSync(`${ROOT}README.md`).split("## Manual")[1];
  assert.deepEqual(pages.filter((page) => /^docs.*md$/.test(page) && !table.includes(`(${page})`)), []);
});

for (const page of pages) {
  const text = Deno.readTextFileSync(ROOT + page);
  const blocks = [...text.matchAll(/^```console\n([^]*?)^```$/gm)].map((match) => match[1]);

  if (blocks.length > 0) {
    Deno.test(`the examples in ${page} print what it says`, async (t) => {
      using scratch = new Scratch();
      await scratch.run(["cp", "-R", `${ROOT}examples`, "."]);
      for (const step of blocks.flatMap((block) => block.split(/^\$ /m).slice(1))) {
        const [, command, expected] = /^((?:.*\\\n)*.*)\n([^]*)$/.exec(step)!;
        const file = /^cat (\S+)$/.exec(command)?.[1];
        if (file && !existsSync(scratch.at(file))) {
          scratch.write(file, expected);
          continue;
        }
        const { stdout } = await scratch.shell(`exec 2>&1\n${command}`);
        if (SLIM && stdout.includes(": use the full executable")) {
          await t.step({ name: command, ignore: true, fn() {} });
          continue;
        }
        // A page cannot show that the last line has no end.
        assert.equal(stdout.replace(/(?<=[^\n])$/, "\n"), expected, command);
      }
    });
  }

  const links = [...text.matchAll(/\]\((?!\w+:)([\w./#-]+)\)/g)].map((match) => match[1]);
  if (links.length > 0) {
    Deno.test(`the links in ${page} lead somewhere`, () => {
      assert.deepEqual(links.filter((link) => !leadsSomewhere(new URL(link, `file://${ROOT}${page}`))), []);
    });
  }
}
