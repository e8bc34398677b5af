// Sprig 3.2's functions. Where gomplate 0.5 took a name first, as with `slice` and `title`, it keeps it.
import type { Dialect } from "../template/dialect.ts";
import { lackOfPeer, type Owned } from "../template/peers.ts";
import type { Functions } from "../stdlib/signature.ts";
import { DEFAULTS } from "./defaults.ts";
import { DICTS } from "./dicts.ts";
import { ENCODINGS } from "./encodings.ts";
import { HASHES } from "./hashes.ts";
import { HELM } from "./helm.ts";
import { LISTS } from "./lists.ts";
import { NUMBERS } from "./numbers.ts";
import { DATE_FUNCTIONS, RANDOM_FUNCTIONS, URL_FUNCTIONS } from "./on_demand.ts";
import { PATHS } from "./paths.ts";
import { REGEXES } from "./regexes.ts";
import { TEXT } from "./text.ts";
import { VERSIONS } from "./versions.ts";
import { WORDS } from "./words.ts";

/** The functions by subject. A key may hold several names. */
export const SPRIG: Readonly<Record<string, Functions>> = {
  "Defaults, types and the environment": DEFAULTS,
  "Text": { ...TEXT, ...WORDS },
  "Lists": LISTS,
  "Dicts": DICTS,
  "Numbers": NUMBERS,
  "Regular expressions": REGEXES,
  "Encodings, JSON and hashes": { ...ENCODINGS, ...HASHES },
  "Paths, URLs and versions": { ...PATHS, ...URL_FUNCTIONS, ...VERSIONS },
  "Dates": DATE_FUNCTIONS,
  "Random values and passwords": RANDOM_FUNCTIONS,
  "From Helm": HELM,
};

/** The functions that inlay does not have, by whose they are. */
export const LACKING: Owned = {
  Sprig: "buildCustomCert decryptAES derivePassword encryptAES genCA " +
    "genCAWithKey genPrivateKey genSelfSignedCert genSelfSignedCertWithKey genSignedCert genSignedCertWithKey " +
    "getHostByName osBase osClean osDir osExt osIsAbs hello",
  gomplate: "base64 coll conv crypto data datasource ds file filepath math net path random regexp shellQuote strings " +
    "test time tmpl toCSV toJSON toJSONPretty toTOML toYAML trimSpace uuid yaml",
};

/** What does the work of some of other programs' functions. */
const COUNTERPARTS: Readonly<Record<string, string>> = {
  base64Decode: "b64dec",
  base64Encode: "b64enc",
  loop: "untilStep",
  parseUrl: "urlParse",
  parseBool: "toBool",
  toJSONPretty: "toPrettyJson",
  trimSpace: "trim",
};

export const lackInSprig: Dialect["lacks"] = (name) => {
  const hint = Object.hasOwn(COUNTERPARTS, name)
    ? `use "${COUNTERPARTS[name]}"`
    : LACKING.gomplate.split(" ").includes(name)
    ? 'render the template with "inlay as gomplate"'
    : "pass the value in as data, or add the function with --plugin";
  return lackOfPeer(name, LACKING, hint);
};
