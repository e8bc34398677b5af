// Prints an SSH configuration. It runs on Deno, Node and Bun:  deno run -R hosts.mjs user=deploy
import { readFileSync } from "node:fs";
import { argv, exit, stdout } from "node:process";
import { fileURLToPath } from "node:url";
import { InlayError, merge, parseData, parseDefines, renderFile } from "@inlay/inlay";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

try {
  const fleet = parseData(readFileSync(here("fleet.yaml"), "utf8"), "yaml");
  const data = merge(fleet, parseDefines(argv.slice(2)));
  const filters = { qualify: (name) => `${name}.${data.domain}` };
  stdout.write(await renderFile(here("ssh_config.j2"), data, { filters, trimBlocks: true }));
} catch (error) {
  if (!(error instanceof InlayError)) throw error;
  console.error(error.message);
  exit(1);
}
