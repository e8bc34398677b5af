import { hashSync } from "npm:bcrypt-ts@9.0.2/browser";
import { countSteps } from "../../base.ts";

/** `version` is such as "2b", and `salt` has 22 digits of crypt's Base64. */
export function bcryptHash(password: string, version: string, cost: number, salt: string): string {
  countSteps(2 ** cost * 1000);
  return hashSync(password, ["", version, `${cost}`.padStart(2, "0"), salt].join("$"));
}
