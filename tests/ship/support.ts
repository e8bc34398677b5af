// These tests install inlay as a user would, so unlike the rest they need the npm registry. Their files are named
// so that only `deno task test:ship` finds them.
import assert from "node:assert/strict";
import { join } from "node:path";
import { type Outcome, printed, ROOT, Scratch } from "../support/command.ts";

export const DENO = Deno.execPath();
export const TASK = [DENO, "task", "-q", "-c", `${ROOT}deno.json`];
export const MANIFEST = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));

const FILES = {
  "app.j2": '{% include "db.j2" %}:{{ port }} {{ ratio }} {{ "a" | hash("md5") }} {{ "&lt;" | striptags }}\n',
  "partials/db.j2": "{{ db.host }}",
  // An anchor is beyond the quick reader of simple YAML, so this loads the npm package.
  "base.yaml": "db: &db {host: pg1}\nratio: 1.0\n",
  "prod.toml": "port = 5432\n",
};

/** A user's folder with a job in it. Programs get this process's environment, which says how to reach the registry. */
export class Project extends Scratch {
  constructor(readonly env: Record<string, string> = {}) {
    super(FILES);
  }

  try(...words: string[]): Promise<Outcome> {
    return this.run(words, { env: { ...Deno.env.toObject(), NO_COLOR: "1", ...this.env } });
  }

  /** Runs a step whose messages are not inlay's, and gives its stdout. */
  async must(...words: string[]): Promise<string> {
    const { code, stdout, stderr } = await this.try(...words);
    assert.equal(code, 0, `${words.join(" ")}\n${stdout}${stderr}`);
    return stdout;
  }

  /** Makes Deno start as on a machine where it has never run. */
  emptyCache(): void {
    this.env.DENO_DIR = join(this.root, "deno");
  }

  /** Checks that `command` is inlay, with its lazily loaded parts. */
  async isInlay(...command: string[]): Promise<void> {
    assert.deepEqual(await this.try(...command, "--version"), printed(`inlay ${MANIFEST.version}\n`));
    for (const flag of ["--help", "--list-filters"]) {
      assert.deepEqual(await this.try(...command, flag), await this.inlay([flag]));
    }
    assert.deepEqual(
      await this.try(...command, "-I", "partials", "app.j2", "base.yaml", "prod.toml"),
      printed("pg1:5432 1.0 0cc175b9c0f1b6a831c399e269772661 <\n"),
    );
  }
}
