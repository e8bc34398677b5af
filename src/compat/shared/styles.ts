// The option styles of the libraries that the replaced tools were built on.
import type { Style } from "../../cli/arguments.ts";

export interface ToolStyle extends Style {
  /** `-h --help` by default. */
  readonly helpFlag?: string;
  /** The first flag such as --help ends the line. Otherwise the rest must be valid too, and the version wins. */
  readonly answersAtOnce?: boolean;
}

export const ARGPARSE: ToolStyle = { abbreviates: true, shortEquals: true, plainValues: true, answersAtOnce: true };
export const CLICK: ToolStyle = { helpFlag: "--help" };
export const COMMANDER: ToolStyle = {};
export const GNU: ToolStyle = { abbreviates: true };
export const GO_FLAG: ToolStyle = { go: true };
export const GO_FLAGS: ToolStyle = { shortEquals: true, plainValues: true };
