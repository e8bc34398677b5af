// What is known of an expression's value without running anything.
//
// A guard is a condition such as `x is defined`, by which a template handles data of several forms. Code is "guarded"
// if the data at hand would not reach it, or might not. Such code may rightly use keys that this data lacks, so only
// clear misspellings are reported there.
import type { Expr, NodeOf } from "../../engine/ast.ts";
import { dictSize, isDict, type Value } from "../../value/mod.ts";
import type { File } from "../file.ts";

/** A name or key that the data lacks. It is a finding only once its value is used. */
export interface Miss {
  readonly file: File;
  /** The expression that looked for it. */
  readonly node: Expr;
  readonly key: string;
  /** The values that lack the key; none for a top-level name. */
  readonly owners: readonly Value[];
  /** The file was imported or included without context, and so sees no data. */
  readonly lacksContext?: boolean;
  /** The look-up is in guarded code. */
  readonly isGuarded: boolean;
}

/** Which branches of a condition are guarded. If the data lacks `x`, the true branch of `x is defined` is. */
export interface Guards {
  readonly whenTrue: boolean;
  readonly whenFalse: boolean;
}

export const NEITHER: Guards = { whenTrue: false, whenFalse: false };
export const WHEN_TRUE: Guards = { whenTrue: true, whenFalse: false };
export const WHEN_FALSE: Guards = { whenTrue: false, whenFalse: true };
export const BOTH: Guards = { whenTrue: true, whenFalse: true };

export interface Shape {
  /** The parts of the data that the value may be, such as each item for a loop's variable. Absent if unknown. */
  readonly values?: readonly Value[];
  readonly misses?: readonly Miss[];
  /** The value is undefined for some items of a loop, or after some branches of an `if`. */
  readonly isPartial?: boolean;
  /** Which branches are guarded if the value is used as a condition. */
  readonly guards?: Guards;
  readonly macro?: Closure;
  /** The top-level names of an imported template. */
  readonly module?: Names;
}

export const UNKNOWN: Shape = {};
/** A value that has no keys to tell of: a constant, or the item of an empty list. */
export const NOTHING: Shape = { values: [] };

export interface Closure {
  readonly node: NodeOf<"macro">;
  readonly home: Names;
}

/** The variables of one scope, as a render would come to it. */
export class Names {
  /** How many `if` tags of this scope are open. */
  openIfs = 0;
  /** Any name may have a value, as when the parent template is computed or cannot be parsed. */
  isOpen = false;

  /** `file` has the code that runs in the scope. `hasData` is false in a file that is imported without context. */
  constructor(
    readonly file: File,
    readonly hasData: boolean,
    readonly outer?: Names,
    readonly own = new Map<string, Shape>(),
  ) {}

  nested(file = this.file): Names {
    return new Names(file, this.hasData, this);
  }

  /** The same variables, for the code of another file. */
  sharedWith(file: File): Names {
    return new Names(file, this.hasData, this, this.own);
  }

  find(name: string): Shape | undefined {
    return this.isOpen ? UNKNOWN : this.own.get(name) ?? this.outer?.find(name);
  }
}

/** What `shape` guards. `db: {}` or `db: null` is a setting that is switched off, so `{% if db %}` guards its keys. */
export function guardsOf({ guards, values, misses }: Shape): Guards {
  return guards ?? (misses || (values?.length && values.every(isEmpty)) ? WHEN_TRUE : NEITHER);
}

export function isGuard(shape: Shape): boolean {
  const { whenTrue, whenFalse } = guardsOf(shape);
  return whenTrue || whenFalse;
}

export function negated({ whenTrue, whenFalse }: Guards): Guards {
  return { whenTrue: whenFalse, whenFalse: whenTrue };
}

export function conjunction(a: Guards, b: Guards): Guards {
  return { whenTrue: a.whenTrue || b.whenTrue, whenFalse: a.whenFalse && b.whenFalse };
}

function isEmpty(value: Value): boolean {
  return value === null || value === "" ||
    (Array.isArray(value) ? value.length === 0 : isDict(value) && dictSize(value) === 0);
}
