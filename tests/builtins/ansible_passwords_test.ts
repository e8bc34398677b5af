import { fails, prints } from "../support/expressions.ts";

prints("password_hash", [
  [
    `"pässword" | password_hash("sha256", "salt", rounds=1000)`,
    "$5$rounds=1000$salt$8Qlrzcg02hl0iG46fyJngMlkB/56kCY.02CT4SF.pz0",
  ],
  [
    `("x" * 70) | password_hash("sha512", 12345, rounds="1001")`,
    "$6$rounds=1001$12345$N9BSrxau5HmZpbJsN28RlRlKijy1l8yy1AL10nmX1sczUWf4NDOJkufugRH8/Smf089qlZDY10o1pPTSnmk/l.",
  ],
  [
    `"" | password_hash("sha256", "sixteen.chars/16", rounds=5000)`,
    "$5$sixteen.chars/16$2Q32x0eddXnHjyFegnkeJQJcPG8RsCCiNi9LphpKbf4",
  ],
  [`"a" | password_hash("bcrypt", "z" * 22, rounds=4)`, "$2b$04$zzzzzzzzzzzzzzzzzzzzzucVH8yI/6FMFsdipIJbl8pDkegvnkeae"],
  [
    `("é" * 40) | password_hash("blowfish", "a" * 22, rounds=4, ident="2y")`,
    "$2y$04$aaaaaaaaaaaaaaaaaaaaaOximh29CGQmahbULmxr5yI0rxu1f/Tj6",
  ],
  [`"pw" | password_hash("md5", "salt")`, "$1$salt$IXp9zPHZ94CMcVBXaZFPN/"],
  [`"" | password_hash("md5", "a")`, "$1$a$8CfZSfErbeskipdhZHtvu."],
  [`("é" * 20) | password_hash("md5_crypt", "12345678")`, "$1$12345678$WxeznVrw3OGa1geixF5Km0"],
  [`"pw" | password_hash("apr_md5_crypt", "salt")`, "$apr1$salt$dIQSC7CZVMfwYUarWFsjy0"],
  [`"a" | password_hash(rounds=1000) != "a" | password_hash(rounds=1000)`, "True"],
  [`("a" | password_hash(salt_size=8, rounds=1000)).split("$")[3] | length`, "8"],
  [`("a" | password_hash("sha256", "s"))[:17]`, "$5$rounds=535000$"],
]);

fails("password_hash refuses", [
  [
    `"a" | password_hash("des_crypt")`,
    '"hashtype" must be one of: sha512, sha256, bcrypt, blowfish, sha512_crypt, sha256_crypt, md5, md5_crypt, apr_md5_crypt',
  ],
  [`"a" | password_hash("sha512", "a b")`, '"salt" may hold only letters, digits, "." and "/"'],
  [`"a" | password_hash("sha512", "a" * 17)`, 'the length of "salt" must be from 1 to 16 for this kind of hash'],
  [`"a" | password_hash("bcrypt", "short")`, 'the length of "salt" must be 22 for this kind of hash'],
  [`"a" | password_hash("sha512", rounds=999)`, '"rounds" must be from 1000 to 999999999 for this kind of hash'],
  [`1234 | password_hash`, "a password must be a str, not int"],
]);
