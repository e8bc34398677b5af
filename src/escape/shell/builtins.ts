// The arguments that bash's built-in commands evaluate as arithmetic or as the name of a variable.
import { HOLE } from "../draft.ts";
import type { Variables } from "./variables.ts";
import { checkArithmetic, checkName, EXPANSION, type Word } from "./word.ts";

type Check = (word: Word, variables: Variables) => void;

const reference: Check = (word, variables) => variables.checkReference(word);
const array: Check = (word, variables) => variables.fillArray(word);
const wordList: Check = (word) =>
  word.require(
    (text) => !/['"\\$`(){}~]/.test(text),
    "bash would expand this value again as a list of words",
    'add "| safe" if the value is shell code',
  );
const callback: Check = (word) =>
  word.require(
    (text) => /^[\w./-]+$/.test(text),
    "bash would run this value as a command",
    'add "| safe" if the value is shell code',
  );

/** A sign and the option letters after it. */
const OPTIONS = new RegExp(`^.[A-Za-z${EXPANSION}]+`);

/** How a built-in command reads its arguments. */
interface Syntax {
  /** The options whose argument is plain text. */
  readonly plain?: string;
  /** The options whose argument bash evaluates. */
  readonly evaluated?: Readonly<Record<string, Check | undefined>>;
  /** The check for its operands, if they are variables. */
  readonly operand?: Check;
}

const MAPFILE: Syntax = { plain: "dnOsuc", evaluated: { C: callback }, operand: array };
const COMPLETE: Syntax = { plain: "oAGFXPS", evaluated: { W: wordList, C: callback, V: array } };
const SYNTAXES = new Map<string, Syntax>([
  ["compgen", COMPLETE],
  ["complete", COMPLETE],
  ["mapfile", MAPFILE],
  ["printf", { evaluated: { v: reference } }],
  ["read", { plain: "dinNptu", evaluated: { a: array }, operand: reference }],
  ["readarray", MAPFILE],
  ["wait", { evaluated: { p: reference } }],
]);

/** Checks the values in a simple command. `words` are its name and arguments, without assignments and redirections. */
export function checkCommand(words: readonly Word[], variables: Variables): void {
  let first = 0;
  while (
    /^(?:command|builtin)$/.test(words[first]?.text) ||
    (words[first]?.text === "jobs" && words[first + 1]?.text === "-x")
  ) {
    do first++; while (/^-(?:p+|-|x)$/.test(words[first]?.text));
  }
  const name = words[first]?.text;
  const args = words.slice(first + 1);
  const syntax = SYNTAXES.get(name);
  if (syntax) {
    for (const word of readOptions(args, syntax, variables).operands) syntax.operand?.(word, variables);
  } else if (name === "let") args.flatMap((word) => [word, ...word.elements ?? []]).forEach(checkArithmetic);
  else if (name === "test" || name === "[") checkTest(args, variables);
  else if (name === "getopts") args.slice(args[0]?.text === "--" ? 2 : 1).slice(0, 1).forEach(checkName);
  else if (/^(?:declare|typeset|local|export|readonly|unset)$/.test(name)) checkDeclaration(name, args, variables);
}

/** Checks the arguments of options. It gives the operands, and the option letters that follow `-` and `+`. */
function readOptions(
  args: readonly Word[],
  { plain = "", evaluated = {}, operand }: Syntax,
  variables: Variables,
): { operands: Word[]; added: string; removed: string } {
  const letters = { "-": "", "+": "" };
  let at = 0;
  for (; at < args.length; at++) {
    const word = args[at];
    // Where the operands are variables, an expansion may hold options, and a value is a name whatever it starts with.
    if (operand && word.mask.replaceAll(EXPANSION, "") === "" && word.mask !== "") continue;
    const sign = (operand ? word.mask : word.text)[0];
    if (sign !== "-" && !(sign === "+" && operand)) break;
    const options = OPTIONS.exec(word.text)?.[0];
    if (!options) {
      if (word.text === "--") at++;
      break;
    }
    const index = [...options].findIndex((letter) => plain.includes(letter) || letter in evaluated);
    letters[sign] += options.slice(1, index < 0 ? undefined : index);
    if (index < 0) continue;
    const argument = index + 1 < word.text.length ? word.slice(index + 1) : args[++at];
    const check = evaluated[word.text[index]];
    if (check && word.mask[0] === HOLE) {
      word.require(() => false, "the command would take this value for an option", 'write "--" before it');
    }
    if (argument) check?.(argument, variables);
  }
  return { operands: args.slice(at), added: letters["-"], removed: letters["+"] };
}

/** Checks `declare` and its kin, and `unset`. */
function checkDeclaration(command: string, args: readonly Word[], variables: Variables): void {
  const { operands, added, removed } = readOptions(args, { operand: reference }, variables);
  const onlyMarks = command === "export" || command === "readonly";
  const declaration = {
    // `export -n` takes the export away, and makes no name reference.
    added: onlyMarks ? added.replaceAll("n", "") : added,
    // A `+i` may stand in a subshell or in a branch that is not taken, so the variable may still be an integer.
    removed: removed.replaceAll("i", ""),
    onlyMarks,
    declaresKeys: added.includes("A") && args.some((word) => /^-[A-Za-z]*A/.test(word.source)),
    isLocal: !onlyMarks && !added.includes("g"),
  };
  for (const word of operands) {
    // The name of a function is plain text.
    if (/[fF]/.test(added) && !word.elements) continue;
    if (command === "unset") variables.checkReference(word);
    else variables.assign(word, declaration);
  }
}

/** Checks the operands of `test` or `[`, which compare numbers without evaluating them. */
function checkTest(words: readonly Word[], variables: Variables): void {
  words.forEach((word, i) => {
    if (words[i - 1]?.text === "-v") variables.checkReference(word);
  });
}

/** Checks the operands and operators between `[[` and `]]`. */
export function checkCondition(words: readonly Word[], variables: Variables): void {
  checkTest(words, variables);
  const compares = (word: Word | undefined): boolean => /^-(?:eq|ne|[lg][te])$/.test(word?.text ?? "");
  words.filter((_, i) => compares(words[i - 1]) || compares(words[i + 1])).forEach(checkArithmetic);
}
