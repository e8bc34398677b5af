import type { Style } from "../cli/arguments.ts";

/** The option styles of the libraries that the replaced tools were built on. */
export const ARGPARSE: Style = { abbreviates: true, shortEquals: true, plainValues: true };
export const GNU: Style = { abbreviates: true };
export const GO_FLAG: Style = { go: true };
export const GO_FLAGS: Style = { shortEquals: true, plainValues: true };
