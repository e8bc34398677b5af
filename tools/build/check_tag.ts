// Refuses a release whose tag is not the version in deno.json.
import manifest from "../../deno.json" with { type: "json" };
import { stop } from "./steps.ts";

const [tag = ""] = Deno.args;
if (tag !== `v${manifest.version}`) stop(`the tag is "${tag}", but deno.json asks for "v${manifest.version}"`);
