// Where a shell's here-document ends, and the values that would end it early or lose their tabs in it.
import { replaceEach } from "../../value/mod.ts";
import { HOLE, type Scanner } from "../draft.ts";

/** What `<<WORD` says of the lines that follow. */
export interface HereDocument {
  /** The line that ends it. */
  readonly delimiter: string;
  /** The same with holes, where tags print it. */
  readonly delimiterSource: string;
  /** The word has quotes, so nothing in the text is expanded. */
  readonly isQuoted: boolean;
  /** It is `<<-`. */
  readonly stripsTabs: boolean;
  /** It is within another construct, such as `$(…)`. */
  readonly isNested: boolean;
}

/** The here-document that `word` opens, which `scanner` has just passed. */
export function hereDocument(scanner: Scanner, word: string, stripsTabs: boolean, isNested: boolean): HereDocument {
  const first = scanner.draft.written.length;
  scanner.fill(word, (value) => {
    if (/^\w[\w.-]*$/.test(value.text)) return value.text;
    return value.refuse("this value cannot be the delimiter of a here-document", "use letters, digits and underscores");
  });
  const delimiterSource = word.replace(/\\([^])|'([^']*)'|"([^"]*)"/g, "$1$2$3");
  const delimiter = scanner.draft.filled(delimiterSource, first);
  return { delimiter, delimiterSource, isQuoted: delimiterSource !== word, stripsTabs, isNested };
}

function stripped(line: string, { stripsTabs }: HereDocument): string {
  return stripsTabs ? line.replace(/^\t+/, "") : line;
}

/** Moves past the text of `document` and the line that ends it, and gives both. */
export function takeBody(scanner: Scanner, document: HereDocument): [body: string, lastLine: string] {
  const start = scanner.at;
  const { values, written } = scanner.draft;
  let hole = written.length;
  let isContinued = false;
  while (scanner.char !== "") {
    const end = scanner.at;
    const line = stripped(scanner.take(/[^\n]*/y), document);
    scanner.take(/\n/y);
    const text = replaceEach(line, /\0/g, () => values[hole++].text);
    if (!isContinued && text === document.delimiter && (line === text || line === document.delimiterSource)) {
      return [scanner.source.slice(start, end), line];
    }
    let backslashes = 0;
    while (line[line.length - 1 - backslashes] === "\\") backslashes++;
    isContinued = !document.isQuoted && backslashes % 2 === 1;
  }
  return [scanner.source.slice(start), ""];
}

/** Checks the values in `body`, which are written from number `first` on, and writes those of `lastLine`. */
export function checkHereDocument(
  scanner: Scanner,
  document: HereDocument,
  body: string,
  first: number,
  lastLine: string,
): void {
  const { draft } = scanner;
  const { delimiter } = document;
  const end = draft.written.length;
  if (end > first) {
    const text = draft.filled(body, first);
    const joined = document.isQuoted ? text : replaceEach(text, /\\[^]/g, (pair) => pair === "\\\n" ? "" : pair);
    const ownLines = new Set(body.replace(/\n$/, "").split("\n"));
    const ends = (line: string): boolean =>
      (!ownLines.has(line) || stripped(line, document) === delimiter) && isMistaken(stripped(line, document), document);
    if (joined.replace(/\n$/, "").split("\n").some(ends)) {
      const values = draft.values.slice(first, end);
      (values.find((value) => value.text.split("\n").some(ends)) ?? values[0]).refuse(
        "a line of this value would be taken for the end of the here-document",
        "choose a delimiter that no line of the value starts like",
      );
    }
    if (document.stripsTabs) checkTabs(scanner, body, first);
  }
  scanner.fill(lastLine, (value) => value.text);
}

/** Whether a shell would end `document` at `line`, or damage the line in comparing it with the delimiter. */
function isMistaken(line: string, { delimiter, isNested }: HereDocument): boolean {
  // Within `$(…)`, bash also stops at a line that starts with the delimiter and has a closing parenthesis.
  if (line === delimiter || (isNested && line.startsWith(delimiter) && line.includes(")"))) return true;
  // After a part of the delimiter, dash drops the first byte of a character beyond ASCII.
  const ascii = line.search(/[^\0-\x7f]/);
  return ascii > 0 && delimiter.startsWith(line.slice(0, ascii));
}

function checkTabs({ draft }: Scanner, body: string, first: number): void {
  let startsLine = true;
  body.split(HOLE).slice(0, -1).forEach((before, i) => {
    const text = draft.written[first + i];
    startsLine = /\n\t*$/.test(before) || (startsLine && /^\t*$/.test(before));
    if (text.includes("\n\t") || (startsLine && text[0] === "\t")) {
      draft.values[first + i].refuse('"<<-" would take the tabs from the start of this value\'s lines', 'write "<<"');
    }
    if (text !== "") startsLine = text.endsWith("\n");
  });
}
