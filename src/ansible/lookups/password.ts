// The lookup `password`. Ansible stores a new password in a file; inlay only gives one that is already settled.
import { checkItems, fail } from "../../base.ts";
import { randomText } from "../../builtins/crypto/chance.ts";
import { toChoice } from "../../builtins/params.ts";
import { parseInteger } from "../../builtins/python/parse_number.ts";
import { OnDemand } from "../../go/stdlib/on_demand.ts";
import { str, type Value } from "../../value/mod.ts";
import { unencrypted } from "../project/encrypted.ts";
import { type Call, type Lookup, splitTerm } from "./call.ts";

/** Python's random numbers, which need a package for their digest. */
export const RANDOM = new OnDemand(() => import("../../builtins/python/random.ts"));

const OPTIONS = ["length", "chars", "encrypt", "ident", "seed"];
const SCHEMES = ["md5_crypt", "apr_md5_crypt", "sha256_crypt", "sha512_crypt", "bcrypt"];

const DIGITS = "0123456789";
const LOWER = "abcdefghijklmnopqrstuvwxyz";
const UPPER = LOWER.toUpperCase();
const PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
const SPACES = " \t\n\r\v\f";
/** The sets of characters in Python's `string` module. */
const NAMED_SETS = new Map(Object.entries({
  ascii_letters: LOWER + UPPER,
  ascii_lowercase: LOWER,
  ascii_uppercase: UPPER,
  digits: DIGITS,
  hexdigits: `${DIGITS}abcdefABCDEF`,
  octdigits: DIGITS.slice(0, 8),
  punctuation: PUNCTUATION,
  whitespace: SPACES,
  printable: DIGITS + LOWER + UPPER + PUNCTUATION + SPACES,
}));

/**
 * The characters that `chars` names. In text, commas separate the sets, and `,,` stands for a comma. Quotes are left
 * out.
 */
function alphabetOf(chars: Value): string[] {
  const sets = Array.isArray(chars) ? chars.map(str) : [str(chars).includes(",,") ? "," : "", ...str(chars).split(",")];
  const alphabet = [...sets.map((set) => NAMED_SETS.get(set) ?? set).join("").replace(/["']/g, "")];
  return alphabet.length > 0 ? alphabet : fail('"chars" names no characters');
}

interface Stored {
  readonly password: string;
  readonly salt?: string;
}

/** What Ansible keeps in a password's file: `PASSWORD[ salt=SALT[ ident=IDENT]]`. */
function readStored(text: string): Stored {
  const [, password, salt] = /^(.*) salt=(.*?)(?: ident=.*)?$/s.exec(text.trimEnd()) ?? [];
  return { password: password ?? text.trimEnd(), salt };
}

function seeded(seed: Value, length: Value, chars: Value): string {
  const count = Number(parseInteger(str(length)) ?? fail('"length" must be a whole number'));
  checkItems(count);
  return randomText(count, alphabetOf(chars), RANDOM.code.drawFrom(str(seed)));
}

function passwordOf(call: Call, term: Value): Value {
  const { subject: path, options } = splitTerm(term, "password", OPTIONS);
  const option = (name: string, fallback: Value = null): Value => options.get(name) ?? call.option(name) ?? fallback;
  const { caller } = call;
  if (/^[~$]/.test(path)) fail("the path of a password's file cannot begin with ~ or $", "give the whole path");
  const exists = path !== "/dev/null" && caller.files.kindOf(path) !== undefined;
  if (!exists && option("seed") === null) {
    fail(
      `${
        path === "/dev/null" ? "the password has no seed" : `there is no file "${path}"`
      }, so Ansible would make up a new password`,
      "inlay makes up none: let Ansible create the file, pass seed=, or give the variable with -D",
    );
  }
  const { password, salt }: Stored = exists ? readStored(unencrypted(caller.files.read(path)).text) : {
    password: seeded(option("seed"), option("length", 20), option("chars", ["ascii_letters", "digits", ".,:-_"])),
  };
  if (option("encrypt") === null) return password;
  const scheme = toChoice(option("encrypt"), SCHEMES, '"encrypt"');
  if (!salt) {
    fail(
      "the password has no stored salt, so Ansible would make up one",
      "use password_hash with a salt in place of encrypt",
    );
  }
  return caller.apply("filter", "password_hash", [password, scheme, salt], new Map([["ident", option("ident")]]));
}

export const password: Lookup = {
  options: OPTIONS,
  reach: () => ({ builtins: ["filter:password_hash"], load: RANDOM.load }),
  run: (call) => call.terms.map((term) => passwordOf(call, term)),
};
