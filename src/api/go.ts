// The go syntax with all its packages preloaded, since the library cannot wait for an import.
import * as digests from "../builtins/crypto/digests.ts";
import type { Syntax } from "../engine/settings.ts";
import * as dates from "../go/sprig/dates.ts";
import * as bcrypt from "../go/stdlib/bcrypt.ts";
import * as random from "../go/stdlib/random.ts";
import * as re2 from "../go/stdlib/re2.ts";
import * as url from "../go/stdlib/url.ts";
import * as yamlReader from "../go/stdlib/yaml_reader.ts";
import * as yamlWriter from "../go/stdlib/yaml_writer.ts";
import { DIGESTS } from "../go/sprig/hashes.ts";
import { YAML_READER, YAML_WRITER } from "../go/sprig/helm.ts";
import { BCRYPT, DATES, RANDOM, URLS } from "../go/sprig/on_demand.ts";
import { RE2 } from "../go/sprig/regexes.ts";
import { go as lazyGo } from "../syntax/go/go.ts";

BCRYPT.provide(bcrypt);
DATES.provide(dates);
DIGESTS.provide(digests);
RANDOM.provide(random);
RE2.provide(re2);
URLS.provide(url);
YAML_READER.provide(yamlReader);
YAML_WRITER.provide(yamlWriter);

export const go: Syntax = lazyGo;
