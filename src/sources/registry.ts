// Every kind of source, for `-d` and for `--tags`. A network source's code is loaded when it is first read.
import { InlayError, placeOf } from "../base.ts";
import type { Value } from "../value/mod.ts";
import type { DataOptions, Reading } from "./context.ts";
import { base64Tag, envTag, fileTag, jsonFileTag, jsonTag, listTag, yamlTag } from "./local.ts";

type Read = (rest: string, reading: Reading, options: DataOptions) => Value | Promise<Value>;

/** Where the value is. `inline` text is the value itself, so no message shows it. */
export type Place = "inline" | "variable" | "file" | "network";

/** A tag that is "typed" gives JSON or YAML: see `keepsTypes`. */
const TAGS = new Map<string, readonly [Place, Read, types?: "typed"]>([
  ["json", ["inline", jsonTag, "typed"]],
  ["yaml", ["inline", (text, _, options) => yamlTag(text, options), "typed"]],
  ["base64", ["inline", base64Tag]],
  ["list", ["inline", listTag]],
  ["escape", ["inline", (text) => text]],
  ["env", ["variable", envTag, "typed"]],
  ["file", ["file", fileTag]],
  ["jsonfile", ["file", jsonFileTag, "typed"]],
  ["consul", ["network", async (key, reading) => (await import("./consul.ts")).consulTag(key, reading)]],
  ["vault", ["network", async (...given) => (await import("./vault.ts")).vaultTag(...given)]],
  ["dns", ["network", async (name, reading) => (await import("./dns.ts")).dnsTag(name, reading)]],
  ["ec2", ["network", async (path, reading) => (await import("./ec2.ts")).ec2Tag(path, reading)]],
]);

export interface DataSource {
  /** What messages call it. It holds no secret. */
  readonly label: string;
  readonly place: Place;
  /** Reading it may have to wait, for the network or for a parser to load. */
  readonly isSlow: boolean;
  /** It gives JSON or YAML, whose strings a schema leaves as they are. */
  readonly keepsTypes?: boolean;
  /** It waits only where it must. A failure gives the cause alone: see `failureOf`. */
  read(reading: Reading, options: DataOptions): Value | Promise<Value>;
}

/** The tag that `text` spells, if any. A URL is no tag: the environment is full of URLs that are only text. */
export function tagOf(text: string): DataSource | undefined {
  const name = /^([a-z\d]+):/.exec(text)?.[1];
  const [place, read, types] = TAGS.get(name ?? "") ?? [];
  if (!place || !read) return undefined;
  const after = text.slice(name!.length + 1);
  // YAML's last line end may belong to a block of text.
  const rest = name === "yaml" ? after : after.trim();
  return {
    label: place === "inline" ? `${name}:...` : `${name}:${rest}`,
    place,
    isSlow: place === "network" || place === "variable" || name === "yaml",
    keepsTypes: types === "typed",
    read(reading, options) {
      if (rest === "" && place !== "inline") throw new InlayError("data", "nothing follows the colon");
      reading.remote ||= place === "network";
      return read(rest, reading, options);
    },
  };
}

/** What `-d` names, unless that is a file. */
export function sourceOf(text: string): DataSource | undefined {
  if (!/^https?:\/\//i.test(text)) return tagOf(text);
  const label = text.replace(/\/\/.*@/s, "//").replace(/[?#].*/s, "");
  return {
    label,
    place: "network",
    isSlow: true,
    async read(reading, options) {
      reading.remote = true;
      return (await import("./url.ts")).readUrl(text, label, reading, options);
    },
  };
}

/** A new error that names the source, and the variable or flag that held it. */
export function failureOf({ label, place }: DataSource, thrown: unknown, holder?: string): unknown {
  if (!(thrown instanceof InlayError)) return thrown;
  const cause = place === "file" && thrown.subject !== undefined ? thrown.reason : thrown.message;
  const hint = [thrown.span && `at ${placeOf(thrown.span)}`, thrown.hint].filter(Boolean).join("\n") || undefined;
  return new InlayError(thrown.kind, `cannot read "${label}"${holder ? ` for ${holder}` : ""}: ${cause}`, { hint });
}
