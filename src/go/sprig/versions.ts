// Semantic versions as Sprig reads them. npm's ranges differ: they have no "!=" or commas, and other rules for
// pre-releases and for versions with fewer than three numbers.
import { fail } from "../../base.ts";
import { compareText, int, type Value } from "../../value/mod.ts";
import { Method, Struct } from "../template/structs.ts";
import type { Functions } from "../stdlib/signature.ts";
import { compareNumbers, describe } from "../stdlib/values.ts";

interface Version {
  /** Major, minor and patch. */
  readonly numbers: readonly bigint[];
  /** How many of them were written, up to the first wildcard. */
  readonly given: number;
  readonly prerelease: string;
  readonly metadata: string;
}

const LABELS = "[\\dA-Za-z-]+(?:\\.[\\dA-Za-z-]+)*";
const PART = "(?:\\d+|[xX*])";
const VERSION = `v?(${PART}(?:\\.${PART}){0,2})(?:-(${LABELS}))?(?:\\+(${LABELS}))?`;
const WHOLE_VERSION = new RegExp(`^${VERSION}$`);
const HYPHEN_RANGE = /([^\s,|]+)\s+-\s+/g;
const TERM = new RegExp(
  `\\s*(?<operator>!=|[<>]=?|=[<>]?|~>?|\\^|)\\s*(?<version>${VERSION})(?:\\s*,(?!\\s*$)|\\s+|$)`,
  "gy",
);

function parseVersion(text: string, allowsWildcards = false): Version {
  const [, written, prerelease = "", metadata = ""] = WHOLE_VERSION.exec(text) ?? [];
  if (!written || (!allowsWildcards && /[xX*]/.test(written)) || /(?:^|\.)0\d+(?:\.|$)/.test(prerelease)) {
    fail("the text is not a semantic version", "write it as 1.2.3, v1.2 or 1.2.3-rc.1");
  }
  const given = written.replace(/[xX*].*/, "").match(/\d+/g) ?? [];
  return { numbers: [0, 1, 2].map((i) => BigInt(given[i] ?? 0)), given: given.length, prerelease, metadata };
}

/** The order of the first `count` numbers. */
function compareStart(a: Version, b: Version, count: number): number {
  const at = a.numbers.findIndex((number, i) => i < count && number !== b.numbers[i]);
  return at < 0 ? 0 : compareNumbers(a.numbers[at], b.numbers[at]);
}

/** A release comes after its pre-releases, and a label of digits before any other. */
function comparePrereleases(a: string, b: string): number {
  if (a === "" || b === "") return Number(a === "") - Number(b === "");
  const [left, right] = [a.split("."), b.split(".")];
  const at = left.findIndex((label, i) => label !== right[i]);
  if (at < 0 || at >= right.length) return Math.sign(left.length - right.length);
  const [x, y] = [left[at], right[at]].map((label) => /^\d+$/.test(label) ? BigInt(label) : undefined);
  if (x !== undefined && y !== undefined) return compareNumbers(x, y);
  return x !== undefined ? -1 : y !== undefined ? 1 : Math.sign(compareText(left[at], right[at]));
}

function compareVersions(a: Version, b: Version): number {
  return compareStart(a, b, 3) || comparePrereleases(a.prerelease, b.prerelease);
}

function satisfies(version: Version, operator: string, bound: Version): boolean {
  const { given, numbers } = bound;
  const order = compareVersions(version, bound);
  if (operator === "!=" && given === 3) return order !== 0;
  if (version.prerelease && !bound.prerelease) return false;
  const shares = (count: number): boolean => order >= 0 && compareStart(version, bound, count) === 0;
  // A bound with a wildcard stands for all the versions that start as it does.
  const roughly = given === 3 ? order : compareStart(version, bound, given);
  switch (operator) {
    case "!=":
      return given === 0 ? order !== 0 : roughly !== 0 || (given === 2 && version.prerelease !== bound.prerelease);
    case ">":
      return (given === 0 ? order : roughly) > 0;
    case "<":
      return order < 0;
    case ">=":
    case "=>":
      return order >= 0;
    case "<=":
    case "=<":
      return (given === 0 ? compareStart(version, bound, 2) : roughly) <= 0;
    case "~":
    case "~>":
      return shares(given === 3 && !numbers.some(Boolean) ? 0 : Math.min(given, 2));
    case "^":
      return shares(numbers.findIndex(Boolean) + 1 || given || 3);
    default:
      return given === 3 ? order === 0 : shares(given);
  }
}

/** Whether the version meets all the terms of one of the alternatives, which have `||` between them. */
function meetsConstraint(constraint: string, text: string): boolean {
  const alternatives = constraint.replace(HYPHEN_RANGE, ">=$1, <=").split("||").map((alternative) => {
    const terms = [...alternative.matchAll(TERM)];
    if (terms.length === 0 || terms.map(([term]) => term).join("") !== alternative) {
      fail("the text is not a constraint on versions", 'write it as ">=1.2, <2", "^1.2" or "1.x || 2.x"');
    }
    return terms.map(({ groups }) => [groups!.operator, parseVersion(groups!.version, true)] as const);
  });
  const version = parseVersion(text);
  return alternatives.some((terms) => terms.every(([operator, bound]) => satisfies(version, operator, bound)));
}

export function versionOf(original: string): Struct {
  const version = parseVersion(original);
  const { numbers, prerelease, metadata } = version;
  const text = numbers.join(".") + (prerelease && `-${prerelease}`) + (metadata && `+${metadata}`);
  const comparing = (name: string, result: (order: number) => Value): Record<string, Method> => ({
    [name]: new Method(name, ["any", (other: Value) => {
      if (other instanceof Struct) return result(compareVersions(version, parseVersion(other.str())));
      return fail(`"${name}" takes a version, not ${describe(other)}`);
    }]),
  });
  const [Major, Minor, Patch] = numbers.map(int);
  return new Struct("version", text, {
    ...{ Major, Minor, Patch, Prerelease: prerelease, Metadata: metadata, Original: original },
    ...comparing("Compare", (order) => order),
    ...comparing("Equal", (order) => order === 0),
    ...comparing("LessThan", (order) => order < 0),
    ...comparing("GreaterThan", (order) => order > 0),
  });
}

export const VERSIONS: Functions = {
  semver: ["string", versionOf],
  semverCompare: ["string string", meetsConstraint],
};
