// bcrypt as Go's package gives it, with a new salt each time.
import { bcryptHash } from "../../builtins/crypto/bcrypt.ts";
import { randomText } from "../../builtins/crypto/chance.ts";
import { fail } from "../../base.ts";
import type { Int } from "../../value/mod.ts";
import { ALPHANUMERIC } from "./random.ts";
import { toBytes } from "./strings.ts";

const [LEAST_COST, USUAL_COST, MOST_COST] = [4, 10, 31];
const LONGEST_PASSWORD = 72;
const SALT_SIZE = 22;

/** As in Go, a cost that is too low stands for the usual one. */
export function bcrypt(password: string, cost: Int = USUAL_COST): string {
  if (cost > MOST_COST) fail(`the cost of bcrypt can be at most ${MOST_COST}`);
  if (!password.isWellFormed()) fail("a password for bcrypt must be UTF-8");
  if (toBytes(password).length > LONGEST_PASSWORD) fail(`bcrypt takes at most ${LONGEST_PASSWORD} bytes`);
  const salt = randomText(SALT_SIZE, `./${ALPHANUMERIC}`);
  return bcryptHash(password, "2a", cost < LEAST_COST ? USUAL_COST : Number(cost), salt);
}

export function htpasswd(user: string, password: string): string {
  return user.includes(":") ? fail('the name of a user cannot hold ":"') : `${user}:${bcrypt(password)}`;
}
