// Writes each value to suit its place in a script for sh or bash. This file follows commands and their words.
import type { Placer } from "../../value/mod.ts";
import { Draft, HOLE, refuseInComment } from "../draft.ts";
import { checkHereDocument, type HereDocument, hereDocument, takeBody } from "./here_documents.ts";
import { quoted, QuotingScanner, textOf } from "./quoting.ts";

/** After these words a command starts. */
const OPENERS = /^(?:if|then|elif|else|while|until|do|time|coproc|[!{])$/;
const KEYWORDS = /^(?:if|then|elif|else|fi|while|until|for|select|in|do|done|case|esac|function|time|coproc)$/;
const ASSIGNMENT = /^[A-Za-z_\0][\w\0]*(?:\[[^\]]*\])?\+?=/;
const WORD_END = /[ \t\n;&|<>()]|$/y;

/** What the next word is. `subject` and `in` follow `case`, and an `element` is within an array's parentheses. */
type Role = "command" | "argument" | "element" | "subject" | "in" | "pattern" | "name";

class ScriptScanner extends QuotingScanner {
  /** The here-documents whose text starts on the next line. */
  #pending: HereDocument[] = [];

  protected override within(source: string): ScriptScanner {
    return new ScriptScanner(this.draft, source, this.depth + 1);
  }

  override commands(isSubstitution: boolean): void {
    const outer = this.#pending;
    this.#pending = [];
    let role: Role = "command";
    let parentheses = 0;
    let previous = "";
    while (this.#skipBlanks(), this.char !== "") {
      if (this.char === "#") this.#comment();
      else if (this.take(/\n/y)) {
        for (const document of this.#pending.splice(0)) this.#hereText(document);
        if (role === "argument") role = "command";
      } else if (this.take(/;;&?|;&/y)) role = "pattern";
      else if (this.take(/<<(?!<)/y)) this.#delimiter();
      else if (this.take(/[<>]\(/y)) this.nested(() => this.commands(true));
      else if (this.take(/\d*(?:<<<|>[>&|]?|<(?!<)[&>]?)(?!\()|&>>?/y)) {
        this.#skipBlanks();
        this.#word(false, false);
      } else if (this.take(/[;&|]/y)) role = role === "pattern" ? role : "command";
      else if (role !== "pattern" && this.take(/\(\(/y)) this.arithmetic("(", ")", 2);
      else if (this.take(/\(/y)) {
        if (role === "pattern") continue;
        parentheses++;
        role = this.source[this.at - 2] === "=" ? "element" : "command";
      } else if (this.take(/\)/y)) {
        if (role !== "pattern" && parentheses-- <= 0 && isSubstitution) break;
        role = "command";
      } else {
        const start = this.at;
        previous = this.#word(role === "command" || role === "pattern", previous === "exec");
        if (this.at === start) this.at++;
        role = roleAfter(role, previous);
      }
    }
    for (const document of this.#pending) outer.push(document);
    this.#pending = outer;
  }

  #skipBlanks(): void {
    while (this.take(/[ \t]+|\\\n/y));
  }

  #comment(): void {
    this.fill(this.take(/[^\n]*/y), (value) => value.text.includes("\n") ? refuseInComment(value) : textOf(value));
  }

  /** Reads a word and gives its source. A value in it gets quotes if the shell would take it for syntax. */
  #word(startsCommand: boolean, followsExec: boolean): string {
    const { draft, at: start } = this;
    const first = draft.written.length;
    let hasBrace = false;
    let inSubscript = false;
    while (!this.sees(WORD_END)) {
      if (this.char === HOLE && inSubscript && /[$`[\]]/.test(draft.next.text)) {
        draft.next.refuse("bash would evaluate this value as an array's index", "assign it to a variable first");
      }
      if (this.char === HOLE) this.bare(hasBrace && /,|\.\./.test(draft.next.text));
      else if (!this.quotedPart()) {
        const isFirst = this.at === start;
        const text = this.take(/[^ \t\n;&|<>()\0\\'"`$]+/y);
        hasBrace ||= text.includes("{");
        inSubscript = (inSubscript || (isFirst && startsCommand && /^\w+\[/.test(text))) && !text.includes("]");
      }
    }
    const word = this.source.slice(start, this.at);
    // Only the first part of a word, up to a quote or an equals sign, can be a keyword, a name or a file descriptor.
    const [head] = /^[\w+\0]*/.exec(word)!;
    if (!head.includes(HOLE)) return word;
    const text = draft.filled(head, first);
    const assigns = startsCommand && /^[A-Za-z_]\w*\+?=/.test(text);
    if (assigns && word[head.length] === "=") {
      draft.values[first].refuse("the name of a shell variable cannot hold an equals sign", "print the name alone");
    }
    const isDescriptor = /^\d+$/.test(text) && this.sees(/[<>]/y) && !followsExec;
    if (assigns || (head === word && (isDescriptor || (startsCommand && KEYWORDS.test(text))))) {
      draft.written[first] = quoted(draft.written[first]);
    }
    return word;
  }

  #delimiter(): void {
    const stripsTabs = this.take(/-/y) !== "";
    this.#skipBlanks();
    const word = this.take(/(?:[^ \t\n;&|<>()\\'"]|\\[^]|'[^'\n]*'|"[^"\n]*"){1,1000}/y);
    if (word) this.#pending.push(hereDocument(this, word, stripsTabs, this.depth > 0));
  }

  #hereText(document: HereDocument): void {
    const first = this.draft.written.length;
    const [body, lastLine] = takeBody(this, document);
    if (document.isQuoted) this.fill(body, textOf);
    else this.within(body).expanding("here");
    checkHereDocument(this, document, body, first, lastLine);
  }
}

function roleAfter(role: Role, word: string): Role {
  if (role === "subject") return "in";
  if (role === "in") return word === "in" ? "pattern" : "argument";
  if (role === "pattern") return word === "esac" ? "argument" : role;
  if (role === "name") return "command";
  if (role !== "command") return role;
  if (word === "case") return "subject";
  if (word === "function") return "name";
  return OPENERS.test(word) || ASSIGNMENT.test(word) ? role : "argument";
}

/** The placer for a shell script. */
export const placeShell: Placer = (texts, values) => {
  const draft = new Draft(texts, values);
  new ScriptScanner(draft, draft.source, 0).commands(false);
  return draft.finish();
};
