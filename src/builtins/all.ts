// Made by `deno task generate`. Do not edit.
import type { Builtin } from "../engine/builtin.ts";
import { builtins as jinjaCase } from "./jinja/case.ts";
import { builtins as jinjaChunks } from "./jinja/chunks.ts";
import { builtins as jinjaCore } from "./jinja/core.ts";
import { builtins as jinjaHelpers } from "./jinja/helpers.ts";
import { builtins as jinjaJson } from "./jinja/json.ts";
import { builtins as jinjaLayout } from "./jinja/layout.ts";
import { builtins as jinjaNamespace } from "./jinja/namespace.ts";
import { builtins as jinjaNumbers } from "./jinja/numbers.ts";
import { builtins as jinjaOrder } from "./jinja/order.ts";
import { builtins as jinjaPprint } from "./jinja/pprint.ts";
import { builtins as jinjaRandom } from "./jinja/random.ts";
import { builtins as jinjaSelect } from "./jinja/select.ts";
import { builtins as jinjaStriptags } from "./jinja/striptags.ts";
import { builtins as jinjaTests } from "./jinja/tests.ts";
import { builtins as jinjaUrlize } from "./jinja/urlize.ts";
import { builtins as jinjaWeb } from "./jinja/web.ts";
import { builtins as jinjaWordwrap } from "./jinja/wordwrap.ts";
import { builtins as ansibleBase64 } from "./ansible/base64.ts";
import { builtins as ansibleCommunity } from "./ansible/community.ts";
import { builtins as ansibleDicts } from "./ansible/dicts.ts";
import { builtins as ansibleFiles } from "./ansible/files.ts";
import { builtins as ansibleFromYaml } from "./ansible/from_yaml.ts";
import { builtins as ansibleHashes } from "./ansible/hashes.ts";
import { builtins as ansibleJson } from "./ansible/json.ts";
import { builtins as ansibleJsonQuery } from "./ansible/json_query.ts";
import { builtins as ansibleLists } from "./ansible/lists.ts";
import { builtins as ansibleLogic } from "./ansible/logic.ts";
import { builtins as ansibleNumbers } from "./ansible/numbers.ts";
import { builtins as ansiblePasswords } from "./ansible/passwords.ts";
import { builtins as ansiblePaths } from "./ansible/paths.ts";
import { builtins as ansibleRegex } from "./ansible/regex.ts";
import { builtins as ansibleResults } from "./ansible/results.ts";
import { builtins as ansibleSets } from "./ansible/sets.ts";
import { builtins as ansibleText } from "./ansible/text.ts";
import { builtins as ansibleToYaml } from "./ansible/to_yaml.ts";
import { builtins as ansibleUrls } from "./ansible/urls.ts";
import { builtins as ansibleVersions } from "./ansible/versions.ts";
import { builtins as networkAddresses } from "./network/addresses.ts";
import { builtins as networkHardware } from "./network/hardware.ts";
import { builtins as networkSubnets } from "./network/subnets.ts";
import { builtins as networkTests } from "./network/tests.ts";
import { builtins as networkVlans } from "./network/vlans.ts";
import { builtins as timeClock } from "./time/clock.ts";
import { builtins as timeMethods } from "./time/methods.ts";
import { builtins as inlayBits } from "./inlay/bits.ts";
import { builtins as inlayContext } from "./inlay/context.ts";
import { builtins as inlayToml } from "./inlay/toml.ts";
import { builtins as pythonBytes } from "./python/bytes.ts";
import { builtins as pythonDict } from "./python/dict.ts";
import { builtins as pythonFormat } from "./python/format.ts";
import { builtins as pythonList } from "./python/list.ts";
import { builtins as pythonNumbers } from "./python/numbers.ts";
import { builtins as pythonPercent } from "./python/percent.ts";
import { builtins as pythonStr } from "./python/str.ts";
import { builtins as pythonStrCase } from "./python/str_case.ts";
import { builtins as pythonStrLayout } from "./python/str_layout.ts";

export const ALL_BUILTINS: readonly Builtin[] = [
  ...jinjaCase,
  ...jinjaChunks,
  ...jinjaCore,
  ...jinjaHelpers,
  ...jinjaJson,
  ...jinjaLayout,
  ...jinjaNamespace,
  ...jinjaNumbers,
  ...jinjaOrder,
  ...jinjaPprint,
  ...jinjaRandom,
  ...jinjaSelect,
  ...jinjaStriptags,
  ...jinjaTests,
  ...jinjaUrlize,
  ...jinjaWeb,
  ...jinjaWordwrap,
  ...ansibleBase64,
  ...ansibleCommunity,
  ...ansibleDicts,
  ...ansibleFiles,
  ...ansibleFromYaml,
  ...ansibleHashes,
  ...ansibleJson,
  ...ansibleJsonQuery,
  ...ansibleLists,
  ...ansibleLogic,
  ...ansibleNumbers,
  ...ansiblePasswords,
  ...ansiblePaths,
  ...ansibleRegex,
  ...ansibleResults,
  ...ansibleSets,
  ...ansibleText,
  ...ansibleToYaml,
  ...ansibleUrls,
  ...ansibleVersions,
  ...networkAddresses,
  ...networkHardware,
  ...networkSubnets,
  ...networkTests,
  ...networkVlans,
  ...timeClock,
  ...timeMethods,
  ...inlayBits,
  ...inlayContext,
  ...inlayToml,
  ...pythonBytes,
  ...pythonDict,
  ...pythonFormat,
  ...pythonList,
  ...pythonNumbers,
  ...pythonPercent,
  ...pythonStr,
  ...pythonStrCase,
  ...pythonStrLayout,
];
