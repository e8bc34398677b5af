// The ways to start the command: from source on Deno and Node, or as the executable that is being tested.
import assert from "node:assert/strict";
import { bundle, shell, works } from "../host/support.ts";
import { commandLine, EXECUTABLE, ROOT } from "./command.ts";

let bundled: string | undefined;

function onNode(): string {
  if (!bundled) {
    const folder = bundled = Deno.makeTempDirSync();
    addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
    assert.equal(bundle(`${ROOT}cli.ts`, folder), "");
  }
  return `${shell("command -v node").trim()} ${bundled}/cli.js`;
}

const COMMANDS: Record<string, () => string> = EXECUTABLE ? { executable: () => EXECUTABLE } : {
  "Deno with --allow-all": () => commandLine(["-A"]).join(" "),
  "Deno with less": () => commandLine().join(" "),
  Node: onNode,
};
const hasNode = works("node -v");

/** Only the first can call the C library. */
export const WAYS = Object.keys(COMMANDS);

export interface WayOptions {
  only?: string[];
  possible?: boolean;
}

/** A test for each way. Its body gets the words that start the command in a shell. */
export function testEachWay(
  name: string,
  body: (inlay: string) => Promise<void>,
  { only = WAYS, possible = true }: WayOptions = {},
): void {
  for (const way of WAYS.filter((way) => only.includes(way))) {
    const ignore = Deno.build.os !== "linux" || !possible || (way === "Node" && !hasNode);
    Deno.test(`${name} (${way})`, { ignore }, () => body(COMMANDS[way]()));
  }
}
