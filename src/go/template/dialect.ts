import type { Source } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import type { Functions } from "../stdlib/signature.ts";

/** What one program's Go templates have, beyond text/template itself. */
export interface Dialect {
  readonly functions: Functions;
  /** The words that start a function's name and are followed by a dot, as `strings` in `strings.ToUpper`. */
  readonly namespaces?: readonly string[];
  /** The error for a function that the original program or one of its peers has, and inlay does not. */
  readonly lacks?: (name: string) => Lack | undefined;
  /** The warning for a call that may have its arguments in another program's order. */
  readonly misorder?: (name: string, call: WrittenCall) => Misorder | undefined;
  /** The name of the function that reads text as true or false; `bool` by default. */
  readonly toBool?: string;
  /** How to make an unset `.Env.X` the empty string. */
  readonly unsetHint?: string;
  /** Whether the root holds the data tree, or `.Env` alone. */
  readonly hasData: boolean;
  /** What dot starts as, in place of the root. */
  readonly root?: Value;
  /** A missing key that is no error is nil, and so prints as `<no value>`. */
  readonly printsNoValue?: boolean;
  /** Files that are templates of their own, by their names, which the loader must know too. The last definition wins. */
  readonly nested?: ReadonlyMap<string, Source>;
}

export interface Lack {
  readonly message: string;
  readonly hint: string;
}

/** What the text of a call tells of its arguments. One that is piped in is the last. */
export interface WrittenCall {
  /** The value of each argument that is a constant. */
  readonly constants: readonly (Value | undefined)[];
  readonly isPiped: boolean;
}

export interface Misorder {
  readonly message: string;
  readonly hint: string;
  /** Whether the arguments' values show the mistake; `true` where the text of the call already does. */
  readonly shows: true | ((...args: Value[]) => boolean);
}
