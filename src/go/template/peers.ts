// The functions of other programs' Go templates. One that inlay lacks is no misspelling of one that it has.
import type { Lack } from "./dialect.ts";

/** Function names, with spaces between, by the program that has them. */
export type Owned = Readonly<Record<string, string>>;

const PEERS: Owned = {
  confd: "base64Decode base64Encode cget cgets cgetv cgetvs datetime fileExists gets getv getvs lookupIP lookupIPV4 " +
    "lookupIPV6 lookupSRV ls lsdir map parseBool sortByLength sortKVByLength",
  dockerize: "exists isTrue jsonQuery loop parseUrl",
  Helm: "fromJsonArray fromToml fromYaml fromYamlArray include lookup toToml toYaml toYamlPretty tpl",
  helmfile: "exec getOrNil readFile requiredEnv",
  "consul-template":
    "envOrDefault explode key keyExists keyOrDefault mustEnv node nodes parseFloat parseInt parseJSON " +
    "secret secrets service services timestamp toTitle tree",
  "docker-gen": "closest groupBy groupByKeys groupByLabel groupByMulti intersect sha1 when where whereAll whereAny " +
    "whereExist whereNot",
};

/** The error for a function that another program has, if one does. `nearer` lists programs to ask first. */
export function lackOfPeer(name: string, nearer: Owned, hint: string): Lack | undefined {
  const [owner] = [nearer, PEERS].flatMap(Object.entries).find(([, names]) => names.split(" ").includes(name)) ?? [];
  return owner === undefined ? undefined : { message: `inlay does not have ${owner}'s function "${name}"`, hint };
}
