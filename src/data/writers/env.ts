import { fail } from "../../base.ts";
import { dictEntries, isDict, joinText, replaceEach, typeName, type Value } from "../../value/mod.ts";
import { writeJson } from "./json.ts";
import { toData } from "./walk.ts";

const FORMAT = "an env file";
const NAME = /^[\w.\-/@+\u00a1-\u167f\u1681-\u1fff\u3001-\ufefe\uff00-\uffff]+$/;

/** One `NAME=value` line for each key. None is empty, and any other value that is not text is written as JSON. */
export function writeEnv(value: Value): string {
  const root = toData(value, FORMAT);
  if (!isDict(root)) fail(`an env file is written from a dict, not ${typeName(root)}`);
  return joinText(dictEntries(root), "", ([key, item]) => {
    const name = asText(key);
    if (!NAME.test(name)) fail(`the key ${JSON.stringify(name)} cannot be a name in an env file`);
    const text = asText(item);
    if (text.includes("\0")) fail(`"${name}" holds a NUL character, which an env file cannot`);
    return `${name}=${quote(text)}\n`;
  });
}

function asText(value: Value): string {
  const data = toData(value, FORMAT) ?? "";
  return typeof data === "string" ? data : writeJson(data, { ensureAscii: false });
}

/** Single quotes wherever they will do, as every reader and every shell agrees on what they mean. */
function quote(text: string): string {
  if (!/[^\w@%+=:,./-]/.test(text)) return text;
  if (!/['\r]/.test(text)) return `'${text}'`;
  return `"${replaceEach(text, /["\\$`\r]/g, (char) => char === "\r" ? "\\r" : `\\${char}`)}"`;
}
