// --format-option, which gives a name to data that is a list.
import { InlayError, type Source } from "../../base.ts";
import { type Dict, isDict, type Value } from "../../value/mod.ts";
import { notMapping } from "../shared/jinja/data.ts";

/** The one option of each format that has any. */
const OPTIONS: Readonly<Record<string, string | undefined>> = { json: "array-name", yaml: "sequence-name" };
const EXIT_CODES = { unknown: 2, unsuited: 3, "bad value": 4 };
const PYTHON_KEYWORDS = ("False None True and as assert async await break class continue def del elif else except " +
  "finally for from global if import in is lambda nonlocal not or pass raise return try while with yield").split(" ");

/** jinjanate has an exit code for each kind of fault in these options. */
export class FormatOptionError extends InlayError {
  readonly exitCode: number;

  constructor(fault: keyof typeof EXIT_CODES, message: string, hint: string) {
    super("usage", message, { hint });
    this.exitCode = EXIT_CODES[fault];
  }
}

/** The variable that the last of the options names. */
export function listNameOf(options: readonly string[], format: string): string | undefined {
  const known = OPTIONS[format];
  const unknown = options.map((option) => option.split("=")[0]).find((name) => name !== known);
  if (unknown !== undefined) {
    const hint = known ? `its one option is ${known}=VAR` : "only json and yaml have options";
    throw new FormatOptionError("unknown", `the format ${format} has no option "${unknown}"`, hint);
  }
  const names = options.map((option) => option.slice(`${known}=`.length));
  if (names.some((name) => !/^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name) || PYTHON_KEYWORDS.includes(name))) {
    const hint = `use letters, digits and _, and no keyword of Python: ${known}=items`;
    throw new FormatOptionError("bad value", `${known} needs the name of a variable`, hint);
  }
  return names.at(-1);
}

/** The variables of `value`, which is all that `source` holds. */
export function variablesOf(value: Value, source: Source, format: string, listName: string | undefined): Dict {
  // Whatever JSON is not an object counts as a list.
  const needsName = format === "json" ? !isDict(value) : Array.isArray(value);
  if (needsName && listName !== undefined) return new Map([[listName, value]]);
  if (needsName) {
    const hint = `give it a name: --format-option ${OPTIONS[format]}=items`;
    throw new FormatOptionError("unsuited", notMapping(value, source), hint);
  }
  if (!isDict(value)) throw new InlayError("data", notMapping(value, source), { file: source.name });
  if (listName === undefined) return value;
  const message = `${OPTIONS[format]} names a list, but "${source.name}" holds a mapping`;
  throw new FormatOptionError("unsuited", message, "leave the option out");
}
