import { InlayError } from "../../base.ts";

/** The error for something that only the full executable has. */
export function lacking(what: string): InlayError {
  return new InlayError("io", `the slim executable has no ${what}: use the full executable`);
}
