import { checkSize, fail } from "../../base.ts";
import {
  compare,
  compareText,
  escapeHtml,
  escapeWith,
  html,
  length,
  replaceEach,
  slice,
  truthy,
  type Value,
} from "../../value/mod.ts";
import { any, type Builtin, filter, flag, iterable, toText } from "../params.ts";
import { occurrences, SPACE, split } from "../python/text.ts";
import { lazyPattern, WORD } from "../python/unicode.ts";

const LABEL = `[${WORD}%-]`;
const HOSTS = [
  `(?:https?://|www\\.)(?:${LABEL}+\\.)*(?:[a-z]{2,63}|xn--[${WORD}%]{2,59})`,
  `(?:${LABEL}{2,63}\\.)+(?:com|edu|gov|info|int|mil|net|org)`,
  "https?://\\p{Nd}{1,3}(?:\\.\\p{Nd}{1,3}){3}",
  "https?://\\[(?:[\\da-f]{0,4}:){2}(?:[\\da-f]{0,4}:?){1,6}\\]",
];
/** JavaScriptCore answers "no match" when it gives up, so this has an empty last choice, which always matches. */
const webAddress = lazyPattern(`^(?:${HOSTS.join("|")})(?::\\p{Nd}{1,5})?(?:[/?#]|$)|`, "iu");
const mailDomain = lazyPattern(`^[${WORD}][${WORD}.-]*\\.[${WORD}]+$`);
const scheme = lazyPattern(`^[${WORD}.+-]{2,}:/{0,2}$`);
const word = lazyPattern(`[^${SPACE}]+`, "g");

function isMailAddress(text: string): boolean {
  const at = text.lastIndexOf("@");
  return at > 0 && mailDomain().test(text.slice(at + 1));
}

/** Parts an escaped word from the punctuation around it, less the brackets that close ones inside it. */
function peel(text: string): [before: string, core: string, after: string] {
  const start = /^(?:[(<]|&lt;)*/.exec(text)![0].length;
  let end = text.length;
  while (end > start) {
    if (")>.,".includes(text[end - 1])) end--;
    else if (text.endsWith("&gt;", end)) end -= 4;
    else break;
  }
  for (const [open, close] of [["(", ")"], ["<", ">"], ["&lt;", "&gt;"]]) {
    const core = text.slice(start, end);
    let opened = occurrences(core, open);
    if (opened <= occurrences(core, close)) continue;
    for (let at; opened-- > 0 && (at = text.indexOf(close, end)) >= 0;) end = at + close.length;
  }
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}

function link(text: string, attributes: string, limit: Value, schemes: string[]): string {
  const [address] = webAddress().exec(text) ?? fail("a word is too long to tell whether it is a web address");
  if (address !== "") {
    const shown = limit !== null && compare(length(text), limit) > 0 ? `${slice(text, null, limit, null)}...` : text;
    return `<a href="${/^https?:\/\//.test(text) ? "" : "https://"}${text}"${attributes}>${shown}</a>`;
  }
  if (text.startsWith("mailto:") && isMailAddress(text.slice(7))) return `<a href="${text}">${text.slice(7)}</a>`;
  if (!/^www\.|^@|:/.test(text) && isMailAddress(text)) return `<a href="mailto:${text}">${text}</a>`;
  const known = schemes.some((prefix) => text !== prefix && text.startsWith(prefix));
  return known ? `<a href="${text}"${attributes}>${text}</a>` : text;
}

function linkAttributes(nofollow: boolean, target: Value, rel: Value): string {
  const relations = new Set(truthy(rel) ? split(toText(rel, '"rel"'), null) : []).add("noopener");
  if (nofollow) relations.add("nofollow");
  const opening = truthy(target) ? ` target="${escapeWith(escapeHtml, target)}"` : "";
  return ` rel="${escapeHtml([...relations].sort(compareText).join(" "))}"${opening}`;
}

function toScheme(value: Value): string {
  const text = toText(value, "a scheme");
  return scheme().test(text) ? text : fail('each of "extra_schemes" must look like "tel:" or "ftp://"');
}

export const heading = "Links in text";
export const builtins: Builtin[] = [
  filter({
    name: "urlize",
    doc: "Escapes text for HTML and makes links of the web and mail addresses in it.",
    example: [`{{ "see example.org." | urlize }}`, `see <a href="https://example.org" rel="noopener">example.org</a>.`],
    params: [
      any("trim_url_limit", null),
      flag("nofollow", false),
      any("target", null),
      any("rel", null),
      iterable("extra_schemes", null),
    ],
    run(value, limit, nofollow, target, rel, extraSchemes): Value {
      const attributes = linkAttributes(nofollow, target, rel);
      const schemes = extraSchemes?.map(toScheme) ?? [];
      let size = 0;
      const text = replaceEach(escapeWith(escapeHtml, value), word(), (found) => {
        const [before, core, after] = peel(found);
        const linked = before + link(core, attributes, limit, schemes) + after;
        checkSize(size += linked.length);
        return linked;
      });
      return this.escape === "html" ? html(text) : text;
    },
  }),
];
