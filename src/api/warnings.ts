import { type Diagnostic, diagnosticOf, keyOf, type Warning } from "../base.ts";

/** Hands each warning to a caller's `onWarning`, once for each place until `reset`. */
export function listenerOf(onWarning: (warning: Diagnostic) => void): { warn(warning: Warning): void; reset(): void } {
  const given = new Set<string>();
  return {
    warn(warning) {
      const key = keyOf(warning);
      if (given.has(key)) return;
      given.add(key);
      onWarning(diagnosticOf(warning));
    },
    reset: () => given.clear(),
  };
}
