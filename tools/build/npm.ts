// Builds dist/npm, the code that package.json names. npm runs this when it installs inlay from git.
import { buildNpmCode } from "./npm_code.ts";
import { flags, ROOT } from "./steps.ts";

flags();
buildNpmCode(ROOT);
