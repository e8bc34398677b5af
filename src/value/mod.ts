// The value model, as one import. Modules that few runs need, such as `decimal.ts`, are imported on their own.
export * from "./arithmetic.ts";
export * from "./compare.ts";
export * from "./deferred.ts";
export * from "./dict.ts";
export * from "./number.ts";
export * from "./objects.ts";
export * from "./escaping.ts";
export * from "./print.ts";
export * from "./sequence.ts";
export * from "./text.ts";
export * from "./types.ts";
