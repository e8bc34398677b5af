// Re-exports the modules that any folder may use. Deno resolves every import at each start, so one import is faster.
export * from "./diagnostics.ts";
export * from "./errors.ts";
export * from "./limits.ts";
export * from "./suggest.ts";
