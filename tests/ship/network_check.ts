import { join } from "node:path";
import { bundle } from "../../tools/build/steps.ts";
import { hasProgram, ROOT } from "../support/command.ts";
import { DENO, Project } from "./support.ts";

Deno.test(
  "Node passes the network tests that Deno and the executable do",
  { ignore: !hasProgram("node") },
  async () => {
    using project = new Project();
    const folder = bundle();
    Deno.writeTextFileSync(join(folder, "package.json"), '{"type": "module"}');
    project.env.INLAY_EXECUTABLE = project.at("on-node");
    Deno.writeTextFileSync(project.at("on-node"), `#!/bin/sh\nexec node '${folder}/cli.js' "$@"\n`, { mode: 0o755 });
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
