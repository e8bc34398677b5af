// How a value is written within a YAML block scalar, which starts with `|` or `>`.
import { type Printed, replaceEach } from "../../value/mod.ts";
import { HOLE, type Scanner, spelling } from "../draft.ts";
import { NOT_ON_A_LINE } from "./scalars.ts";

const AS_WHOLE = "print it as the whole value, without | or >";

/** Reads the lines of a block scalar and writes their values. `parent` is the column of its key or dash. */
export function placeBlockScalar(scanner: Scanner, header: string, parent: number): void {
  const { draft, at: start } = scanner;
  const first = draft.written.length;
  const stated = /\d/.exec(header)?.[0];
  let indent = stated ? Math.max(parent, 0) + Number(stated) : undefined;
  while (scanner.char !== "") {
    const lineStart = scanner.at;
    const margin = scanner.take(/ */y).length;
    if (scanner.take(/\r?\n/y)) continue;
    // As in `{{ text | indent(4, true) }}`, a value may bring the indentation of its first line.
    const brings = scanner.char === HOLE && draft.next.indentedBy === "filter";
    const column = margin + (brings ? /^\n*( *)/.exec(draft.next.text)![1].length : 0);
    if (column < (indent ?? parent + 1) || (column === 0 && scanner.sees(/(?:---|\.\.\.)(?:\s|$)/y))) {
      scanner.at = lineStart;
      break;
    }
    const depth = indent ??= column;
    const line = scanner.take(/[^\n]*\n?/y);
    scanner.fill(line, (value, at) => indented(value, depth, margin, /^[\r\n]?$/.test(line.charAt(at + 1))));
  }
  if (draft.written.length > first) {
    checkBlock(scanner, scanner.source.slice(start, scanner.at), first, header, indent!);
  }
}

/** The text of `value`, with its later lines indented to stay in the block. */
function indented(value: Printed, indent: number, margin: number, endsLine: boolean): string {
  const text = spelling(value);
  if (NOT_ON_A_LINE.test(replaceEach(text, /\n/g, ""))) {
    value.refuse("a YAML block scalar cannot hold a control character of this value", AS_WHOLE);
  }
  const padding = " ".repeat(value.indentedBy === "line" ? Math.max(margin, indent) : indent);
  const last = text.endsWith("\n") && !endsLine ? padding : "";
  if (value.indentedBy !== "filter") return replaceEach(text, /\n(?=[^\n])/g, `\n${padding}`) + last;
  if (text.split("\n").some((line, i) => i > 0 && line.trim() !== "" && !line.startsWith(padding))) {
    value.refuse("the later lines of this value would fall out of the YAML block scalar", `write indent(${indent})`);
  }
  return text + last;
}

/** Refuses the values that the block's indentation, folding or chomping would change. */
function checkBlock({ draft }: Scanner, source: string, first: number, header: string, indent: number): void {
  const text = draft.filled(source, first);
  const isFolded = header[0] === ">";
  const contentStart = text.search(/[^ \r\n]/);
  let contentEnd = text.length;
  // The block's last lines are empty if they have no more than its indentation.
  while (contentEnd > 0) {
    const lineStart = text.lastIndexOf("\n", contentEnd - 1) + 1;
    const line = text.slice(lineStart, contentEnd).replace(/\r$/, "");
    if (line.length > indent || /[^ ]/.test(line)) break;
    contentEnd = Math.max(lineStart - 1, 0);
  }
  const lead = (contentStart < 0 ? text : text.slice(0, contentStart)).split(/\r?\n/);
  if (!/\d/.test(header) && (lead.some((line) => line.length > indent) || text[contentStart] === "\t")) {
    draft.values[first].refuse(
      "blanks at the start of a YAML block scalar would be taken for its indentation",
      `state the indentation, as in ${header[0]}2, or ${AS_WHOLE}`,
    );
  }
  if (indent === 0 && /^(?:---|\.\.\.)(?:\s|$)/m.test(text)) {
    draft.values[first].refuse("a line of this value would end the YAML document", "indent the block");
  }

  const keptBreaks = header.includes("-") || contentEnd === 0 ? 0 : 1;
  let end = 0;
  let lineStart = 0;
  source.split(HOLE).slice(0, -1).forEach((before, i) => {
    const [value, written] = [draft.values[first + i], draft.written[first + i]];
    if (before.includes("\n")) lineStart = end + before.lastIndexOf("\n") + 1;
    const start = end + before.length;
    end = start + written.length;
    const mayLose = !header.includes("+") && end > contentEnd && written.includes("\n");
    if (mayLose && text.slice(contentEnd, end).split("\n").length - 1 > keptBreaks) {
      value.refuse(
        "the YAML block scalar would drop the line breaks at the end of this value",
        'write |+, or add "| trim"',
      );
    }
    if (!isFolded) return;
    const startsLine = start - lineStart <= indent;
    const leavesGap = written === "" && /[\r\n]/.test(text.charAt(end)) && end < contentEnd;
    const breaksLine = written.slice(0, Math.max(0, contentEnd - start)).includes("\n");
    if (breaksLine || (startsLine && (leavesGap || /[ \t]/.test(text.charAt(lineStart + indent))))) {
      value.refuse(
        "this value would change how the lines of the YAML block scalar are folded",
        `write | for >, or ${AS_WHOLE}`,
      );
    }
  });
}
