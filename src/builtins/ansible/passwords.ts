import { countSteps, fail } from "../../base.ts";
import { str, textOf, toIndex, truthy, type Value } from "../../value/mod.ts";
import { any, type Builtin, filter, pick, text, toChoice, toText, typed } from "../params.ts";
import { parseInteger } from "../python/parse_number.ts";
import { bytesOf } from "../python/bytes_of.ts";
import { bcryptHash } from "../crypto/bcrypt.ts";
import { randomText } from "../crypto/chance.ts";
import { DIGESTS } from "../crypto/digests.ts";
import { ALPHABET, md5Crypt, shaCrypt } from "../crypto/crypt.ts";

/** passlib's limit. SHA-crypt's work grows with the square of the length. */
const LONGEST_PASSWORD = 4096;
/** The rounds of a SHA-crypt hash that names none. */
const UNSPOKEN_ROUNDS = 5000;

type Bounds = readonly [least: number, most: number];

interface Scheme {
  readonly saltSizes: Bounds;
  readonly rounds: Bounds;
  /** What Ansible takes where it has passlib. */
  readonly usualRounds: number;
  hash(password: string, salt: string, rounds: number, ident: Value): string;
}

function sha(id: number, digest: string, usualRounds: number): Scheme {
  return {
    saltSizes: [1, 16],
    rounds: [1000, 999_999_999],
    usualRounds,
    hash(password, salt, rounds): string {
      countSteps(rounds * (1 + (password.length >> 5)));
      const sum = shaCrypt(DIGESTS[digest], bytesOf(password), bytesOf(salt), rounds);
      return ["", id, ...rounds === UNSPOKEN_ROUNDS ? [] : [`rounds=${rounds}`], salt, sum].join("$");
    },
  };
}

function md5(magic: string): Scheme {
  return {
    saltSizes: [1, 8],
    rounds: [1000, 1000],
    usualRounds: 1000,
    hash(password, salt, rounds): string {
      countSteps(rounds * (1 + (password.length >> 5)));
      return `${magic}${salt}$${md5Crypt(bytesOf(password), bytesOf(magic), bytesOf(salt))}`;
    },
  };
}

const bcrypt: Scheme = {
  saltSizes: [22, 22],
  rounds: [4, 31],
  usualRounds: 12,
  hash(password, salt, rounds, ident): string {
    const version = truthy(ident) ? toChoice(ident, ["2a", "2b", "2y"], '"ident"') : "2b";
    return bcryptHash(password, version, rounds, salt);
  },
};

const sha256 = sha(5, "sha256", 535_000);
const sha512 = sha(6, "sha512", 656_000);
const SCHEMES = {
  sha512,
  sha256,
  bcrypt,
  blowfish: bcrypt,
  sha512_crypt: sha512,
  sha256_crypt: sha256,
  md5: md5("$1$"),
  md5_crypt: md5("$1$"),
  apr_md5_crypt: md5("$apr1$"),
};

/** A count, which may be given as text. None and 0 stand for the usual one. */
const count = typed((value, what) => toIndex(parseInteger(textOf(value) ?? "") ?? value, what));

function within(number: number, [least, most]: Bounds, what: string): number {
  if (number >= least && number <= most) return number;
  return fail(`${what} must be ${least === most ? least : `from ${least} to ${most}`} for this kind of hash`);
}

function saltFor({ saltSizes }: Scheme, given: Value, size: number | null): string {
  if (!truthy(given)) return randomText(within(size || saltSizes[1], saltSizes, '"salt_size"'), ALPHABET);
  const salt = str(given);
  if (/[^./\da-z]/i.test(salt)) fail('"salt" may hold only letters, digits, "." and "/"');
  within(salt.length, saltSizes, 'the length of "salt"');
  return salt;
}

export const heading = "Ansible: passwords";
export const builtins: Builtin[] = [
  filter({
    name: "password_hash",
    doc: "The password as `crypt` hashes it, by `sha512`, `sha256`, `bcrypt`, `md5` or Apache's `apr_md5_crypt`. " +
      "Without `salt`, each run gives another hash. The usual `rounds` of the first three are Ansible's: 656000, " +
      "535000 and 12, which take seconds.",
    params: [
      text("hashtype", "sha512"),
      any("salt", null),
      count("salt_size", null),
      count("rounds", null),
      any("ident", null),
    ],
    example: [
      `{{ ("opensesame" | password_hash("sha512", "fixedsalt", rounds=5000))[:24] }}`,
      "$6$fixedsalt$fZ0oZo5.KQm",
    ],
    run(value, type, salt, saltSize, rounds, ident): string {
      const scheme = pick(SCHEMES, type, '"hashtype"');
      const password = toText(value, "a password");
      if (password.includes("\0")) fail("a password cannot hold a NUL character");
      if (bytesOf(password).length > LONGEST_PASSWORD) fail(`a password can have at most ${LONGEST_PASSWORD} bytes`);
      const chosen = within(rounds || scheme.usualRounds, scheme.rounds, '"rounds"');
      return scheme.hash(password, saltFor(scheme, salt, saltSize), chosen, ident);
    },
  }),
];
