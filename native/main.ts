// The first module of the slim executable. launcher.c calls its exports.
import { addGlobals } from "../src/host/slim/globals.ts";

export { nextEvent, trackRejection } from "../src/host/slim/events.ts";
export { describe, resolve, sourceOf } from "../src/host/slim/modules.ts";

addGlobals();
// The command is loaded only now, as its modules may use the globals as soon as they are evaluated.
import("../src/host/slim/host.ts").then(({ useSlimHost }) => (useSlimHost(), import("../cli.ts")));
