import { generatedFiles, ROOT } from "./generated.ts";

for (const [path, text] of await generatedFiles()) Deno.writeTextFileSync(new URL(path, ROOT), text);
