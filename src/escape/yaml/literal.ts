// Checks that what `to_yaml` or `tojson` wrote keeps its meaning at the place in the YAML where it is printed.
import { Literal, type Printed, replaceEach } from "../../value/mod.ts";

/** Where a literal stands. */
export interface LiteralPlace {
  /** A block collection can start only in a `line`: at its start, or after a dash. `inline` is after a key. */
  readonly place: "line" | "inline" | "flow" | "key";
  readonly column: number;
  /** The column of the key or dash that it belongs to; -1 if there is none. */
  readonly parent: number;
  /** The indentation of its line. */
  readonly margin: () => string;
}

/** What to write for `value`. */
export function placeLiteral(value: Printed, { place, column, parent, margin }: LiteralPlace): string {
  const original = value.value instanceof Literal ? value.value.original : value.text;
  let { text } = value;
  if (value.indentedBy === "line" && text.includes("\n")) text = replaceEach(text, /\n(?=[^\n])/g, `\n${margin()}`);
  const isDocument = place === "line" && column === 0 && text[0] !== " ";
  // A lone scalar comes with the mark that ends a document.
  if (!isDocument || parent >= 0) text = text.replace(/\n *\.\.\.(\n?)$/, "$1");
  if (place === "flow" || place === "key") text = text.trimEnd();
  if (isDocument && (parent < 0 || text.startsWith("---"))) return text;

  const body = text.trimStart();
  const lead = text.slice(0, text.length - body.length);
  const startsLine = lead.includes("\n");
  const start = startsLine ? lead.length - lead.lastIndexOf("\n") - 1 : column + lead.length;
  const [head, ...later] = body.trimEnd().split("\n");
  const refuse = (): never =>
    value.refuse("this YAML cannot stand here as it is written", "print the value itself, without the filter");
  if (/^---(?:\s|$)/.test(head) || (place === "key" && later.length > 0)) refuse();

  if (!isBlockCollection(head)) {
    if (place === "flow" && (/^[|>]/.test(head) || (!/^["'[{]/.test(head) && /[,[\]{}?]/.test(body)))) refuse();
    if (/^[|>]\d/.test(head) && parent > 0) refuse();
    // Within brackets, readers take the lines at any indentation.
    const least = /^[[{]/.test(head) ? 0 : parent + 1;
    if (later.some((line) => line !== "" && indentOf(line) < least && !/^'$/.test(line))) {
      refuseIndent(value, least + 1);
    }
    return text;
  }
  if (place === "flow" || place === "key") refuse();
  if (place === "inline" && !startsLine) {
    value.refuse(
      "a YAML block cannot start on the line of its key",
      "move the tag to the next line and indent it, or print the value itself, without the filter",
    );
  }
  // Each later line must have moved as far as the first, which only the filter's own result can tell.
  const lines = original.trim().split("\n").slice(1);
  const isShifted = (line: string, i: number): boolean =>
    line.trim() === "" ||
    (lines.length === later.length ? indentOf(line) - indentOf(lines[i]) === start : indentOf(line) >= start);
  if (!later.every(isShifted)) refuseIndent(value, start - (value.indentedBy === "line" ? margin().length : 0));
  return text;
}

/** Whether the first line of some YAML is an item of a list or mapping without brackets. */
function isBlockCollection(line: string): boolean {
  if (/^[-?](?: |$)/.test(line)) return true;
  if (/^[[{]/.test(line)) return false;
  const bare = line[0] === '"' ? replaceEach(line, /\\./g, "") : replaceEach(line, /(?!^)''/g, "");
  return (/^["']/.test(line) ? /^(?:"[^"]*"|'[^']*'):(?: |$)/ : /:(?: |$)/).test(bare);
}

function indentOf(line: string): number {
  return line.search(/[^ ]|$/);
}

function refuseIndent(value: Printed, width: number): never {
  return value.refuse(
    "the later lines of this YAML are not indented to suit its place",
    `end the tag with "| indent(${width})", or print the value itself, without the filter`,
  );
}
