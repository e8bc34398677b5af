import type { Dialect } from "../../../go/template/dialect.ts";
import { FUNCTIONS } from "../../../go/template/functions.ts";
import { byName, type Functions } from "../../../go/stdlib/signature.ts";
import { SPRIG } from "../../../go/sprig/sprig.ts";
import { lackOfPeer } from "../../../go/template/peers.ts";
import { COLL } from "./coll.ts";
import type { Context } from "./context.ts";
import { CONV, TEST } from "./conv.ts";
import { DATA } from "./data.ts";
import { ec2Functions } from "./ec2.ts";
import { MATH } from "./math.ts";
import { NET_FUNCTIONS, RANDOM_FUNCTIONS, TIME_FUNCTIONS } from "./on_demand.ts";
import { envFunctions, sourceFunctions, templateFunctions } from "./outside.ts";
import { PACKAGES } from "./packages.ts";
import { FILEPATH, STRINGS } from "./strings.ts";

/** gomplate's functions by subject. A key may hold several names. Nothing of `context` is used until one is called. */
export function subjectsOf(context: Context): Record<string, Functions> {
  return {
    "The environment and EC2": { ...envFunctions(context), ...ec2Functions(context.ask) },
    "Datasources, files and templates": { ...sourceFunctions(context), ...templateFunctions(context) },
    "Conversions and tests": { ...CONV, ...TEST },
    "Strings and paths": { ...STRINGS, ...FILEPATH },
    "Collections": COLL,
    "Data formats": DATA,
    "Mathematics": MATH,
    "Regular expressions, hashes and versions": PACKAGES,
    "Time": TIME_FUNCTIONS,
    "Random values and passwords": RANDOM_FUNCTIONS,
    "IP addresses": NET_FUNCTIONS,
  };
}

/** The functions of a call. One that gomplate 0.5 takes keeps that release's own, but for `getenv`. */
export function functionsOf(context: Context): Functions {
  const all = byName(Object.assign({}, ...Object.values(subjectsOf(context))));
  return context.isOld ? { ...all, ...FUNCTIONS, getenv: all.getenv } : all;
}

export const NAMESPACES: readonly string[] =
  "aws base64 coll conv crypto data env file filepath gcp math net path random regexp semver sockaddr strings test time tmpl uuid"
    .split(" ");

/** What gomplate has and inlay does not: keys, ciphers, CUE, queries, and all that writes files or asks a network. */
const LACKING = new RegExp(
  "^(?:(?:aws|gcp|sockaddr)\\.|net\\.Lookup|crypto\\.(?:RSA|ECDSA|Ed25519|PBKDF2|WPAPSK|\\w+AES|\\w+Bytes)|" +
    "(?:file\\.(?:Stat|Walk|Write)|base64\\.DecodeBytes|filepath\\.VolumeName)$|" +
    "(?:(?:coll|data)\\.)?(?:cue|toCUE|jq|jsonpath|ec2tags)$)",
  "i",
);

export const lackInGomplate: Dialect["lacks"] = (name) => {
  const hint = "docs/go_functions.md lists those it has";
  if (LACKING.test(name)) return { message: `inlay does not have gomplate's function "${name}"`, hint };
  const sprig = Object.values(SPRIG).flatMap(Object.keys).join(" ");
  if (!sprig.split(" ").includes(name)) return lackOfPeer(name, {}, hint);
  return {
    message: `"${name}" is a function of "inlay --syntax go", and not of gomplate`,
    hint: "docs/go_functions.md lists the functions of each",
  };
};
