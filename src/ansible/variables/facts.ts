// A host's facts, as the `setup` module prints them.
import type { Variables } from "../../engine/settings.ts";
import {
  type Absence,
  type Dict,
  dictEntries,
  dictGet,
  dictHas,
  dictKeys,
  isDict,
  str,
  type Value,
} from "../../value/mod.ts";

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

/** Whether a key is missing only because there are no facts: in `data`, or for the host under `hostvars` that lacks it. */
export function isMissingFact({ key, owner }: Absence, data: Variables): boolean {
  if (typeof key !== "string" || !FACT.test(key)) return false;
  const isHost = isDict(owner) && dictHas(owner, "inventory_hostname");
  return !(isHost ? dictKeys(owner) : [...data.keys()]).some((name) => FACT.test(str(name)));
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
