// The functions that Helm adds to Sprig's.
import type { Value } from "../../value/mod.ts";
import { jsonOfKind } from "../stdlib/json.ts";
import { OnDemand } from "../stdlib/on_demand.ts";
import type { Functions } from "../stdlib/signature.ts";
import { replaceText } from "../stdlib/text.ts";
import { runNamed, runText, withOwnDefinitions } from "../template/named.ts";

export const YAML_WRITER = new OnDemand(() => import("../stdlib/yaml_writer.ts"));
export const YAML_READER = new OnDemand(() => import("../stdlib/yaml_reader.ts"));

export const HELM: Functions = {
  include: ["string any", function (name: string, dot: Value): Value {
    return runNamed(this, name, dot);
  }],
  tpl: ["string any", function (text: string, dot: Value): Value {
    const output = withOwnDefinitions(this, () => runText(this, text, dot));
    return typeof output === "string" ? replaceText("<no value>", "", output) : output;
  }, { runsText: true }],
  "toYaml mustToYaml": YAML_WRITER.exported("helmYaml", "any"),
  fromYaml: YAML_READER.exported("fromYaml", "string"),
  fromYamlArray: YAML_READER.exported("fromYamlArray", "string"),
  fromJsonArray: ["string", (text: string) => jsonOfKind("list", text, 'the argument of "fromJsonArray"')],
};
