import { checkSize } from "../../base.ts";
import { matchAt } from "../../text/scanner.ts";
import { isInt, joinText, type Value } from "../../value/mod.ts";
import { goPrint } from "../stdlib/print.ts";
import { goType } from "./root.ts";
import { formatValue, type Style } from "./verbs.ts";

/** Go's bound on a width or precision. */
const MAX_WIDTH = 1_000_000;

/** Go's `Sprintf`. A mistake is written into the result, as in `%!d(string=x)`. */
export function printf(format: string, args: readonly Value[]): string {
  const lastBracket = format.lastIndexOf("]");
  let out = "";
  let at = 0;
  let next = 0;
  let reordered = false;
  let badIndex = false;

  const take = (pattern: RegExp): string => {
    const found = matchAt(pattern, format, at) ?? "";
    at += found.length;
    return found;
  };

  /** Reads `[2]`, which says where the next argument is. */
  const takeIndex = (): boolean => {
    if (format[at] !== "[") return false;
    reordered = true;
    const written = at < lastBracket && at + 2 < format.length ? take(/\[[^\]]*\]/y) : take(/\[/y);
    const index = /^\[\d{1,7}\]$/.test(written) ? Number(written.slice(1, -1)) : undefined;
    if (index !== undefined && index >= 1 && index <= args.length) next = index - 1;
    else badIndex = true;
    return index !== undefined;
  };

  const takeDigits = (): number | undefined => {
    const digits = take(/\d+/y);
    if (Number(digits.slice(0, -1)) <= MAX_WIDTH) return digits ? Number(digits) : undefined;
    at = format.length;
    return undefined;
  };

  /** The argument that a `*` stands for. */
  const takeCount = (): number | undefined => {
    const value = next < args.length ? args[next++] : null;
    return isInt(value) && Math.abs(Number(value)) <= MAX_WIDTH ? Number(value) : undefined;
  };

  const takeStyle = (): Style => {
    const flags = take(/[-+0# ]+/y);
    const [left, zero, plus, sharp, space] = [..."-0+# "].map((flag) => flags.includes(flag));
    const style: Style = { left, zero, plus, sharp, space };
    let indexed = takeIndex();
    if (take(/\*/y)) {
      const width = takeCount();
      if (width === undefined) out += "%!(BADWIDTH)";
      else [style.width, style.left] = [Math.abs(width), left || width < 0];
      indexed = false;
    } else if ((style.width = takeDigits()) !== undefined && indexed) badIndex = true;
    if (take(/\.(?=[^])/y)) {
      if (indexed) badIndex = true;
      indexed = takeIndex();
      if (take(/\*/y)) {
        const precision = takeCount() ?? -1;
        if (precision < 0) out += "%!(BADPREC)";
        else style.precision = precision;
        indexed = false;
      } else style.precision = takeDigits() ?? 0;
    }
    if (!indexed) takeIndex();
    if (style.left) style.zero = false;
    return style;
  };

  while (true) {
    out += take(/[^%]+/y);
    if (!take(/%/y)) break;
    badIndex = false;
    const style = takeStyle();
    const verb = take(/./suy).toWellFormed();
    if (verb === "") out += "%!(NOVERB)";
    else if (verb === "%") out += "%";
    else if (badIndex) out += `%!${verb}(BADINDEX)`;
    else out += next < args.length ? formatValue(args[next++], verb, style) : `%!${verb}(MISSING)`;
    checkSize(out.length);
  }
  if (reordered || next >= args.length) return out;
  const extra = (value: Value): string => value === null ? "<nil>" : `${goType(value)}=${goPrint(value)}`;
  return `${out}%!(EXTRA ${joinText(args.slice(next), ", ", extra)})`;
}
