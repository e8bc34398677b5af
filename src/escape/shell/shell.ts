// Writes each value to suit its place in a script for sh or bash. This file follows the grammar of commands.
import type { Placer } from "../../value/mod.ts";
import { Draft, HOLE, refuseInComment } from "../draft.ts";
import { checkCommand, checkCondition } from "./builtins.ts";
import { checkHereDocument, type HereDocument, hereDocument, takeBody } from "./here_documents.ts";
import { quoted, textOf } from "./quoting.ts";
import { Variables } from "./variables.ts";
import { checkExpandedTwice, checkName, type Word } from "./word.ts";
import { WORD_END, WordScanner } from "./word_scanner.ts";

/** The reserved words after which a command, or another reserved word, can start. */
const OPENERS = /^(?:if|then|elif|else|fi|while|until|do|done|esac|time|coproc|[!{}])$/;
const ASSIGNMENT = /^[A-Za-z_\0][\w\0]*(?:\[[^]*\])?\+?=/;
const REDIRECTION = /\d*(?:<<<|>[>&|]?|<(?!<)[&>]?)(?!\()|&>>?/y;
/** In `{name}>file`, bash assigns the number of a new file descriptor to the variable. */
const DESCRIPTOR_VARIABLE = /^\{[\w\0]+(?:\[[^]*\])?\}$/;
/** What follows the first operand of a test in `[[ … ]]`, unless that word is a unary operator. */
const AFTER_OPERAND = /[ \t\n]*(?:[<>)]|&&|\|\||(?:[=!]=?|=~|\]\]|-(?:eq|ne|[lg][te]|[no]t|ef))(?![^\s;&|)]))/y;

/**
 * What the next word is. `subject` and `in` follow `case`, `name` follows `function`, and `variable` follows `for` or
 * `select`. `loop` is the word after that variable, and an `item` is one of the loop's values.
 */
type Role = "command" | "argument" | "subject" | "in" | "pattern" | "name" | "variable" | "loop" | "item";

/** How far the reading of a list of commands has got. */
interface List {
  role: Role;
  /** The name and arguments of the simple command that is being read. */
  readonly words: Word[];
  /** The source of the last word. */
  previous: string;
  /** The variable of the last `for` or `select`. */
  variable: string;
  /** The head of a function has been read, and its body is next. */
  startsFunction: boolean;
  /** The last word follows `coproc`, so it is the name of the coprocess if a compound command is next. */
  isCoprocess?: boolean;
  /** For each open `{`, whether it starts the body of a function. */
  readonly braces: boolean[];
}

class ScriptScanner extends WordScanner {
  /** The here-documents whose text starts on the next line. */
  #pending: HereDocument[] = [];

  protected override within(source: string): ScriptScanner {
    return new ScriptScanner(this.draft, source, this.depth + 1, this.variables);
  }

  override commands(isSubstitution: boolean): void {
    const outer = this.#pending;
    this.#pending = [];
    const list: List = { role: "command", words: [], previous: "", variable: "", startsFunction: false, braces: [] };
    const endCommand = (next: Role): void => {
      checkCommand(list.words.splice(0), this.variables);
      list.role = next;
    };
    let parentheses = 0;
    for (this.#skipBlanks(); this.char !== ""; this.#skipBlanks()) {
      const inPattern = list.role === "pattern";
      if (this.char === "#") this.#comment();
      else if (this.char === "\n") {
        if (list.role === "argument" || list.role === "item") endCommand("command");
        this.#newline();
      } else if (this.take(/;;&?|;&/y)) endCommand("pattern");
      else if (this.#redirection()) continue;
      else if (this.take(/[;&|]/y)) endCommand(inPattern ? "pattern" : "command");
      else if (inPattern && this.take(/\(/y)) continue;
      else if (this.take(/\(\(/y)) {
        endCommand("command");
        this.arithmetic("()", 2);
      } else if (this.take(/\([ \t]*\)/y)) {
        endCommand("command");
        list.startsFunction = true;
      } else if (this.take(/\(/y)) {
        endCommand("command");
        list.startsFunction = false;
        parentheses++;
      } else if (this.take(/\)/y)) {
        if (!inPattern && parentheses-- <= 0 && isSubstitution) break;
        endCommand("command");
      } else this.#listWord(list);
    }
    endCommand("command");
    for (const document of this.#pending) outer.push(document);
    this.#pending = outer;
  }

  /** Reads the next word of `list`, and follows the grammar one step. */
  #listWord(list: List): void {
    const { role, previous, words } = list;
    const { variables } = this;
    const first = this.draft.written.length;
    const word = this.readWord(role === "command" ? "command" : "argument");
    const source = list.previous = word.source;
    this.quoteSyntax(source, first, role === "command" || role === "pattern", previous === "exec");
    // The name of a coprocess was taken for a command.
    const followsName = role === "argument" && words.length === 1 && list.isCoprocess;
    list.isCoprocess = previous === "coproc";

    if (DESCRIPTOR_VARIABLE.test(source) && this.sees(/[<>]/y)) {
      variables.checkReference(word.slice(1, word.text.length - 1));
    } else if (followsName && /^(?:\{|\[\[|if|while|until|for|select|case)$/.test(source)) {
      checkName(words.pop()!);
      this.#commandWord(list, word);
    } else if (role === "command") {
      if (/^(?:time|-p)$/.test(previous) && /^-[p-]$/.test(word.text)) return;
      this.#commandWord(list, word);
    } else if (role === "argument") words.push(word);
    else if (role === "item") variables.checkLoopValue(list.variable, word);
    else {
      if (role === "variable") list.variable = variables.checkReference(word);
      list.role = roleAfter(role, source);
    }
  }

  /** Takes a word that stands where a command can start. */
  #commandWord(list: List, word: Word): void {
    const { source } = word;
    if (source === "{") {
      list.braces.push(list.startsFunction);
      if (list.startsFunction) this.variables.enterFunction();
    } else if (source === "}" && list.braces.pop()) this.variables.leaveFunction();
    list.startsFunction = source === "function";
    if (source === "[[") this.#condition();
    else if (ASSIGNMENT.test(source)) this.variables.assign(word);
    list.role = roleAfter("command", source);
    if (list.role === "argument") list.words.push(word);
  }

  /** Reads past `]]`. The shell's operators and line breaks do not end a command here. */
  #condition(): void {
    const words: Word[] = [];
    let previous = "(";
    for (this.skipSpace(); !this.take(/\]\](?![^\s;&|<>()])/y) && !this.sees(/;|$/y); this.skipSpace()) {
      const first = this.draft.written.length;
      const place = previous === "=~" ? "regex" : "argument";
      const startsTest = /^(?:[(!]|&&|\|\|)$/.test(previous);
      const isOperator = (place !== "regex" && this.sees(/[&|()]|[<>](?!\()/y)) || (startsTest && this.sees(/!\(/y));
      const word = isOperator ? this.collect(() => this.keep(/&&|\|\||./y)) : this.readWord(place);
      this.quoteSyntax(word.source, first, false, false);
      // An operand such as `-f` would be taken for an operator.
      if (startsTest && /^-?\0+$/.test(word.source) && /^-[A-Za-z]$/.test(word.text) && this.sees(AFTER_OPERAND)) {
        this.draft.written[first] = quoted(this.draft.written[first]);
      }
      previous = word.mask.includes(HOLE) && word.text !== "=~" ? "" : word.text;
      words.push(word);
    }
    checkCondition(words, this.variables);
  }

  /** Reads a redirection. False if there is none here. */
  #redirection(): boolean {
    if (this.take(/<<(?!<)/y)) {
      this.#delimiter();
      return true;
    }
    const operator = this.take(REDIRECTION);
    if (operator === "") return false;
    this.#skipBlanks();
    if (this.sees(WORD_END) && !this.sees(/[<>]\(/y)) return true;
    const first = this.draft.written.length;
    const target = this.readWord("argument");
    this.quoteSyntax(target.source, first, false, false);
    // What is no file descriptor after `>&` is expanded again, as the name of a file.
    if (operator.endsWith(">&")) checkExpandedTwice(target);
    return true;
  }

  #newline(): void {
    this.at++;
    for (const document of this.#pending.splice(0)) this.#hereText(document);
  }

  protected override skipSpace(): void {
    for (this.#skipBlanks(); this.sees(/[#\n]/y); this.#skipBlanks()) {
      if (this.char === "#") this.#comment();
      else this.#newline();
    }
  }

  #skipBlanks(): void {
    while (this.take(/[ \t]+|\\\n/y));
  }

  #comment(): void {
    this.fill(this.take(/[^\n]*/y), (value) => value.text.includes("\n") ? refuseInComment(value) : textOf(value));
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

/** The role of the word that follows `word`, which had `role`. */
function roleAfter(role: Role, word: string): Role {
  if (role === "subject") return "in";
  if (role === "in") return word === "in" ? "pattern" : "argument";
  if (role === "pattern") return word === "esac" ? "command" : role;
  if (role === "variable") return "loop";
  if (role === "loop") return word === "in" ? "item" : "command";
  if (role === "name") return "command";
  if (word === "case") return "subject";
  if (word === "function") return "name";
  if (word === "for" || word === "select") return "variable";
  return word === "[[" || OPENERS.test(word) || ASSIGNMENT.test(word) ? "command" : "argument";
}

/** The placer for a shell script. */
export const placeShell: Placer = (texts, values) => {
  const draft = new Draft(texts, values);
  new ScriptScanner(draft, draft.source, 0, new Variables()).commands(false);
  return draft.written;
};
