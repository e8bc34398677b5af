// Builds dist/LICENSES.txt: the licences of inlay and of what inlay.js and the executables embed.
import { join } from "node:path";
import { BUN_VERSION } from "./bun.ts";
import { licenceIn, notices } from "./notices.ts";
import { engineFolder, slimEntries } from "./quickjs.ts";
import { deliver, flags, workFolder } from "./steps.ts";

/** It comes with Debian's musl-tools, which the slim executable is built with. */
const MUSL_NOTICE = "/usr/share/doc/musl/copyright";

const { output = "dist/LICENSES.txt" } = flags("output");
const text = notices(slimEntries(), [
  ["QuickJS-ng, in the slim executable", licenceIn(engineFolder())],
  ["musl, in the slim executable", Deno.readTextFileSync(MUSL_NOTICE)],
  [`Bun ${BUN_VERSION}, in the full executable`, "Its notice is LICENSES-bun.md, beside this file in a release."],
]);

const folder = workFolder();
Deno.writeTextFileSync(join(folder, "LICENSES.txt"), text);
deliver(folder, "LICENSES.txt", output);
