// Made by `deno task generate`. Do not edit.
export const VERSION = "0.1.0";
