import { didYouMean, InlayError } from "../base.ts";

/** One option of a command. Parsing, help, completions and the reference pages all come from these. */
export interface Flag<State> {
  /** The flag's names with their dashes, the short one first. */
  readonly names: readonly string[];
  /** The name of the flag's value in help, such as `FILE`. A switch has none. */
  readonly value?: string;
  /** The values that the flag accepts, if they are few. */
  readonly choices?: readonly string[];
  /** Other spellings of some choices. Help does not list them. */
  readonly synonyms?: Readonly<Record<string, string>>;
  /**
   * `optional`: a value only after `=`, or if the next word is one of its choices. `many`: each word up to the next
   * option. `rest`: each remaining argument.
   */
  readonly takes?: "optional" | "many" | "rest";
  readonly help: string;
  readonly apply: (state: State, value: string) => void;
}

export function usageError(message: string, hint?: string): InlayError {
  return new InlayError("usage", message, { hint });
}

/** How a family of commands spells its options, where that differs from inlay's own way. */
export interface Style {
  /** A long name may be cut to any prefix that no other has. */
  readonly abbreviates?: boolean;
  /** `-o=v` gives `v`, not `=v`. */
  readonly shortEquals?: boolean;
  /** A value that looks like an option must be joined to its flag. */
  readonly plainValues?: boolean;
  /**
   * The rules of Go's `flag`: one dash equals two, short flags do not combine, and the first positional ends the flags.
   */
  readonly go?: boolean;
  /** Advice for options that the command lacks, by their names. */
  readonly absent?: Readonly<Record<string, string>>;
}

/** A flag from its usage line, such as `-o --output PATH`. */
export function flag<State>(
  usage: string,
  help: string,
  apply: Flag<State>["apply"],
  more?: Partial<Flag<State>>,
): Flag<State> {
  const words = usage.split(" ");
  const names = words.filter((word) => word.startsWith("-"));
  return { names, value: words.slice(names.length).join(" ") || undefined, help, apply, ...more };
}

/** Applies the flags among `args` to `state`, in order, and hands each other argument to `positional`. */
export function parseArguments<State>(
  args: readonly string[],
  flags: readonly Flag<State>[],
  state: State,
  positional: (argument: string) => void,
  style: Style = {},
): void {
  const byName = new Map<string, Flag<State>>();
  for (const flag of flags) for (const name of flag.names) byName.set(name, flag);
  let next = 0;

  /** Finds the flag called `name`. `word` is the whole argument, where that combines several short flags. */
  function find(name: string, word = name): Flag<State> {
    const bare = name.replace(/^--?/, "");
    const flag = style.go ? byName.get(`-${bare}`) ?? byName.get(`--${bare}`) : byName.get(name);
    if (flag) return flag;
    const longer = style.abbreviates && name.startsWith("--")
      ? flags.filter(({ names }) => names.some((each) => each.startsWith(name)))
      : [];
    if (longer.length === 1) return longer[0];
    if (longer.length > 1) {
      throw usageError(
        `the option "${name}" is ambiguous`,
        `it could be ${longer.map(({ names }) => names.at(-1)).join(" or ")}`,
      );
    }
    const start = word.startsWith("--") ? word : `-${word.split("=")[0]}`;
    const begun = flags.flatMap(({ names }) => names.find((each) => start.length > 3 && each.startsWith(start)) ?? []);
    const near = name.length > 2 ? didYouMean(name, byName.keys()) : undefined;
    const hint = style.absent?.[name] ?? near ?? (begun.length === 1 ? `did you mean "${begun[0]}"?` : undefined);
    throw usageError(`unknown option "${name}"`, hint ?? "--help lists the options");
  }

  /** Takes the next argument, unless it is an option. A negative number or a word with a space is not an option. */
  const takeWord = (): string | undefined =>
    next < args.length && !/^-(?![\d.]*$)[^ ]+$/.test(args[next]) ? args[next++] : undefined;

  function use(name: string, attached: string | undefined): void {
    const flag = find(name);
    if (!flag.value && attached !== undefined) throw usageError(`${name} takes no value`);
    if (flag.takes === "optional" && flag.choices?.includes(args[next])) attached ??= args[next++];
    if (!flag.value || (flag.takes === "optional" && attached === undefined)) return flag.apply(state, "");
    if (flag.takes === "rest" && attached === undefined && args[next] === "--" && !style.plainValues) next++;
    const word = attached ?? (style.plainValues && flag.takes !== "rest" ? takeWord() : args[next++]);
    const value = word !== undefined && Object.hasOwn(flag.synonyms ?? {}, word) ? flag.synonyms![word] : word;
    if (value === undefined) {
      throw usageError(`${name} needs a value: ${name} ${flag.choices?.join("|") ?? flag.value}`);
    }
    if (flag.choices && !flag.choices.includes(value)) {
      throw usageError(`${name} does not take "${value}"`, `choose one of: ${flag.choices.join(", ")}`);
    }
    flag.apply(state, value);
    while (flag.takes === "rest" && next < args.length) flag.apply(state, args[next++]);
    if (flag.takes === "many" && attached === undefined) {
      for (let word = takeWord(); word !== undefined; word = takeWord()) flag.apply(state, word);
    }
  }

  function useShort(argument: string): void {
    // A name of several letters after one dash, such as cpp's -MD, is not a row of short flags.
    for (const [name, { value }] of byName) {
      if (name.length <= 2 || name[1] === "-" || !(value ? argument.startsWith(name) : argument === name)) continue;
      return use(name, argument.slice(name.length) || undefined);
    }
    for (let i = 1; i < argument.length; i++) {
      const name = `-${argument[i]}`;
      const rest = argument.slice(i + 1);
      if (find(name, argument).value === undefined) use(name, undefined);
      else return use(name, style.shortEquals && rest[0] === "=" ? rest.slice(1) : rest || undefined);
    }
  }

  for (let flagsEnded = false; next < args.length;) {
    const argument = args[next++];
    const equals = argument.indexOf("=");
    if (flagsEnded || argument === "-" || !argument.startsWith("-")) {
      positional(argument);
      flagsEnded ||= style.go === true;
    } else if (argument === "--") flagsEnded = true;
    else if (!style.go && !argument.startsWith("--")) useShort(argument);
    else if (equals < 0) use(argument, undefined);
    else use(argument.slice(0, equals), argument.slice(equals + 1));
  }
}
