// The leaves, as one import. Deno resolves every import of every module at each start, so fewer are faster.
export * from "./diagnostics.ts";
export * from "./errors.ts";
export * from "./limits.ts";
export * from "./suggest.ts";
