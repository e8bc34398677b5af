import assert from "node:assert/strict";
import { casesIn, replay } from "../support/transcript.ts";

const FOLDER = new URL("../fixtures/transcripts/", import.meta.url);

for (const file of Deno.readDirSync(FOLDER)) {
  for (const { name, body } of casesIn(Deno.readTextFileSync(new URL(file.name, FOLDER)))) {
    Deno.test(`${file.name}: ${name}`, async () => assert.equal(await replay(body), body));
  }
}
