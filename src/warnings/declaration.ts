/** One kind of warning. The -W flags, the completions and the reference page all come from these. */
export interface WarningKind {
  /** One sentence: when it is given. */
  readonly doc: string;
  /** A line for bash that gives this warning and no other, in an empty folder. A test runs it. */
  readonly example: string;
}

export type WarningKinds = Readonly<Record<string, WarningKind>>;
