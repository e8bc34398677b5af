// A host's facts, as the `setup` module prints them.
import type { Variables } from "../../engine/settings.ts";
import { type Dict, dictEntries, dictGet, isDict, str, type Undefined, type Value } from "../../value/mod.ts";

/** What `ansible HOST -m setup` prints before the JSON. */
const BANNER = /^\S+ \| (?:SUCCESS|CHANGED) => (?=\{)/;
/** What a module's result holds besides the facts. */
const RESULT_KEYS: readonly Value[] = ["ansible_facts", "changed", "failed", "invocation", "warnings", "deprecations"];

/** Patterns for the start of each fact's name after `ansible_`. The last one is for the usual network interfaces. */
const FACT_FAMILIES = `all_ipv[46]_addresses apparmor architecture bios board chassis (?:proc_)?cmdline date_time
  default_ipv[46] device_links devices distribution dns domain (?:effective|real)_(?:user|group)_id env facts fips
  fibre_channel_wwn form_factor fqdn hostname hostnqn interfaces is_chroot iscsi_iqn kernel lo loadavg local
  locally_reachable_ips lsb lvm machine mem(?:free|ory|total)_mb mounts nodename os_family pkg_mgr processor product
  python(?!_interpreter) selinux service_mgr ssh_host_key swap(?:free|total)_mb system uptime_seconds
  user_(?:dir|gecos|gid|id|shell|uid) userspace virtualization (?:eth|en[opsx]|em|bond|br|wl[ap]n?|docker|tun|wg)\\d[a-z\\d]*`;
const FACT = new RegExp(`^ansible_(?:${FACT_FAMILIES.replace(/\s+/g, "|")})(?:_|$)`);

export const FACTS_HINT = 'for facts, pass --facts DIR after "ansible all -m setup --tree DIR", or name one such file';

/** Whether `name` is that of a fact, and `data` has no facts at all. */
export function lacksFact(name: string, data: Variables): boolean {
  return FACT.test(name) && ![...data.keys()].some((key) => FACT.test(key));
}

/** Whether `absent` is undefined only because `data` has no facts. */
export function isMissingFact({ absence: { key } }: Undefined, data: Variables): boolean {
  return typeof key === "string" && lacksFact(key, data);
}

/** `text` with spaces in place of a banner, so that positions stay as they are. */
export function withoutBanner(text: string): string {
  return text.replace(BANNER, (banner) => " ".repeat(banner.length));
}

function shortName(key: Value): Value {
  return key === "ansible_local" ? key : str(key).replace(/^ansible_/, "");
}

/** Each of `facts` under both of its names: `ansible_hostname` and `ansible_facts.hostname`. */
export function withBothNames(facts: Dict): Dict {
  const entries = dictEntries(facts);
  return new Map([...entries, ["ansible_facts", new Map(entries.map(([key, value]) => [shortName(key), value]))]]);
}

/** The facts in a data file, and its other variables. `undefined` if it is no facts file. */
export function splitFacts(file: Dict): { facts: Dict; others: Dict } | undefined {
  const given = dictGet(file, "ansible_facts");
  if (!isDict(given) || dictEntries(given).every(([key]) => shortName(key) === key)) return undefined;
  return {
    facts: withBothNames(given),
    others: new Map(dictEntries(file).filter(([key]) => !RESULT_KEYS.includes(key))),
  };
}
