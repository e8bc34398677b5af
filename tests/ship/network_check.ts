import { buildNpmCode } from "../../tools/build/npm_code.ts";
import { hasProgram, ROOT } from "../support/command.ts";
import { DENO, Project } from "./support.ts";

Deno.test(
  "the npm command passes the network tests that Deno and the executable do",
  { ignore: !hasProgram("node") },
  async () => {
    using project = new Project();
    buildNpmCode(project.path);
    project.env.INLAY_EXECUTABLE = project.at("dist/npm/inlay.cjs");
    const flags = [
      "--no-check",
      "-c",
      `${ROOT}deno.json`,
      "-RWE",
      "--allow-run",
      "--allow-sys",
      "--allow-net=127.0.0.1",
    ];
    const files = ["http", "network"].map((name) => `${ROOT}tests/e2e/sources_${name}_test.ts`);
    await project.must(DENO, "test", ...flags, ...files);
  },
);
