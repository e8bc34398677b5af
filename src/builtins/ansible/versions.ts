import { fail } from "../../base.ts";
import { compare, splitAt, str, truthy, type Value } from "../../value/mod.ts";
import { any, type Builtin, pick, test } from "../params.ts";

/** Turns a version into a list that sorts as the version does; `undefined` if it is not of the scheme. */
type Scheme = (version: string) => Value[] | undefined;

const isDigits = (part: string): boolean => /^\d+$/.test(part);

/** Dotted identifiers, where numbers sort before words or after them. */
function identifiers(parts: string[], numbersFirst: boolean): Value[] {
  return parts.map((part) => isDigits(part) ? [numbersFirst ? 0 : 2, BigInt(part)] : [1, part]);
}

export const looseVersion = (version: string): Value[] =>
  splitAt(version, /(\d+|[a-z]+)|\./).filter(Boolean).map((part) => isDigits(part) ? BigInt(part) : part);

const strict: Scheme = (version) => {
  const match = /^(\d+)\.(\d+)(?:\.(\d+))?(?:([ab])(\d+))?\n?$/.exec(version);
  if (!match) return undefined;
  const [, major, minor, patch = 0, stage = "final", serial = 0] = match;
  return [BigInt(major), BigInt(minor), BigInt(patch), stage, BigInt(serial)];
};

const semantic: Scheme = (version) => {
  const match = /^(\d+\.\d+\.\d+)(?:-([\da-z.-]+))?(?:\+[\da-z-]+(?:\.[\da-z-]+)*)?\n?$/i.exec(version);
  if (!match) return undefined;
  const [core, early] = [match[1].split("."), match[2] ? splitAt(match[2], /\./) : []];
  if ([...core, ...early].some((part) => /^(0\d+)?$/.test(part))) return undefined;
  return [core.map(BigInt), early.length === 0, identifiers(early, true)];
};

const PEP_440 = new RegExp(
  "^v?(?:(?<epoch>\\d+)!)?(?<release>\\d+(?:\\.\\d+)*)" +
    "(?:[-_.]?(?<stage>alpha|a|beta|b|preview|pre|c|rc)[-_.]?(?<serial>\\d+)?)?" +
    "(?<post>-\\d+|[-_.]?(?:post|rev|r)[-_.]?\\d*)?(?<dev>[-_.]?dev[-_.]?\\d*)?" +
    "(?:\\+(?<local>[a-z\\d]+(?:[-_.][a-z\\d]+)*))?$",
);

const pep440: Scheme = (version) => {
  const parts = PEP_440.exec(version.trim().toLowerCase())?.groups;
  if (!parts) return undefined;
  const { epoch, stage, serial, post, dev, local } = parts;
  const numberIn = (part = ""): bigint => BigInt(part.replace(/\D/g, ""));
  const release = splitAt(parts.release, /\./).map(BigInt);
  while (release.at(-1) === 0n) release.pop();
  const rank = stage ? (stage[0] === "a" ? 1 : stage[0] === "b" ? 2 : 3) : dev && !post ? 0 : 4;
  return [
    numberIn(epoch),
    release,
    [rank, numberIn(serial)],
    post ? numberIn(post) : -1,
    dev ? numberIn(dev) : Infinity,
    identifiers(local ? splitAt(local, /[-_.]/) : [], false),
  ];
};

const SCHEMES: Record<string, Scheme> = { loose: looseVersion, strict, semver: semantic, semantic, pep440 };

/** The signs of the comparison for which each operator holds. */
const OPERATORS: Record<string, number[]> = {
  "==": [0],
  "=": [0],
  eq: [0],
  "!=": [-1, 1],
  "<>": [-1, 1],
  ne: [-1, 1],
  "<": [-1],
  lt: [-1],
  "<=": [-1, 0],
  le: [-1, 0],
  ">": [1],
  gt: [1],
  ">=": [0, 1],
  ge: [0, 1],
};

function compareVersions(value: Value, other: Value, operator: Value, isStrict: Value, type: Value): boolean {
  if (isStrict !== null && type !== null) fail('give either "strict" or "version_type", not both');
  const name = truthy(isStrict) ? "strict" : truthy(type) ? type : "loose";
  const scheme = pick(SCHEMES, name, '"version_type"');
  const signs = pick(OPERATORS, operator, "the operator");
  const [a, b] = [value, other].map((version) => {
    if (!truthy(version)) fail("a version cannot be empty");
    return scheme(str(version)) ?? fail(`a version does not follow the scheme "${str(name)}"`);
  });
  const differ = a.findIndex((part, i) => part !== b[i]);
  if (scheme === looseVersion && differ >= 0 && differ < b.length && typeof a[differ] !== typeof b[differ]) {
    fail("the versions cannot be compared: one has a number where the other has text");
  }
  return signs.includes(Math.sign(compare(a, b)));
}

export const heading = "Ansible: versions";
export const builtins: Builtin[] = [
  test({
    name: "version",
    aliases: ["version_compare"],
    doc: "Compares two versions by `operator`, such as `>=` or `lt`. `version_type` is `loose` (the default), " +
      "`strict`, `semver` or `pep440`.",
    params: [any("version"), any("operator", "eq"), any("strict", null), any("version_type", null)],
    example: [`{{ "22.04" is version("8.10", ">") }}`, "True"],
    run: compareVersions,
  }),
];
