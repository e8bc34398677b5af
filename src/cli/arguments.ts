import { InlayError } from "../errors.ts";
import { didYouMean } from "../suggest.ts";

/** One option of a command. Parsing, help, completions and the reference pages all come from these. */
export interface Flag<State> {
  /** With their dashes, the short one first. */
  readonly names: readonly string[];
  /** What help calls its value. A switch has none. */
  readonly value?: string;
  /** The values that it accepts, if they are few. */
  readonly choices?: readonly string[];
  /** `optional`: a value only after `=`. `rest`: every remaining argument, each passed to `apply`. */
  readonly takes?: "optional" | "rest";
  readonly help: string;
  readonly apply: (state: State, value: string) => void;
}

export function usageError(message: string, hint?: string): InlayError {
  return new InlayError("usage", message, { hint });
}

/** Applies the flags among `args` to `state`, in order, and hands each other argument to `positional`. */
export function parseArguments<State>(
  args: readonly string[],
  flags: readonly Flag<State>[],
  state: State,
  positional: (argument: string) => void,
): void {
  const byName = new Map(flags.flatMap((flag) => flag.names.map((name) => [name, flag] as const)));
  let next = 0;

  function find(name: string): Flag<State> {
    const flag = byName.get(name);
    if (flag) return flag;
    throw usageError(
      `unknown option "${name}"`,
      name.length > 2 && didYouMean(name, byName.keys()) || "--help lists the options",
    );
  }

  function use(name: string, attached: string | undefined): void {
    const flag = find(name);
    if (!flag.value && attached !== undefined) throw usageError(`${name} takes no value`);
    if (!flag.value || (flag.takes === "optional" && attached === undefined)) return flag.apply(state, "");
    const value = attached ?? args[next++];
    if (value === undefined) {
      throw usageError(`${name} needs a value: ${name} ${flag.choices?.join("|") ?? flag.value}`);
    }
    if (flag.choices && !flag.choices.includes(value)) {
      throw usageError(`${name} does not take "${value}"`, `choose one of: ${flag.choices.join(", ")}`);
    }
    flag.apply(state, value);
    while (flag.takes === "rest" && next < args.length) flag.apply(state, args[next++]);
  }

  while (next < args.length) {
    const argument = args[next++];
    if (argument === "--") { while (next < args.length) positional(args[next++]); }
    else if (argument === "-" || !argument.startsWith("-")) positional(argument);
    else if (argument.startsWith("--")) {
      const equals = argument.indexOf("=");
      if (equals < 0) use(argument, undefined);
      else use(argument.slice(0, equals), argument.slice(equals + 1));
    } else {
      for (let i = 1; i < argument.length; i++) {
        const name = `-${argument[i]}`;
        const takesValue = find(name).value !== undefined;
        use(name, takesValue && argument.slice(i + 1) || undefined);
        if (takesValue) break;
      }
    }
  }
}
