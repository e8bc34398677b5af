// The part of the handlebars package that inlay uses. This build of it is one file, which imports nothing.
import untyped from "npm:handlebars@4.7.10/dist/handlebars.min.js";

export interface Point {
  line: number;
  column: number;
}

/** A node of the package's AST. Which fields it has depends on its type. */
export interface Node {
  type: string;
  /** `condition` is inlay's: the number of the place whose value decides a block. The package hands it to the helper. */
  loc: { start: Point; end: Point; condition?: number };
  body?: Node[];
  blockParams?: string[];
  path?: Node;
  name?: Node;
  params?: Node[];
  hash?: { pairs: { value: Node }[] };
  program?: Node;
  inverse?: Node;
  chained?: boolean;
  escaped?: boolean;
  value?: unknown;
  original?: unknown;
  parts?: string[];
  depth?: number;
  data?: boolean;
}

/** The last argument of every helper. */
export interface HelperOptions {
  name: string;
  hash: Record<string, unknown>;
  loc: Node["loc"];
}

export interface PartialOptions {
  name: string;
  /** The body of a partial block, which stands in for a partial that is missing. */
  fn?: unknown;
}

export type Compiled = (context: unknown, options: object) => string;

export interface Instance {
  helpers: Record<string, (this: unknown, ...args: never[]) => unknown>;
  VM: {
    resolvePartial(partial: unknown, context: unknown, options: PartialOptions): unknown;
    invokePartial(partial: unknown, context: unknown, options: PartialOptions): unknown;
  };
  compile(program: Node): Compiled;
}

interface Package {
  create(): Instance;
  parseWithoutProcessing(text: string): Node;
  escapeExpression(text: string): string;
  Parser: { lexer: { yylloc: { first_line: number; first_column: number; last_line: number; last_column: number } } };
  logger: { lookupLevel(level: unknown): number };
}

export const Handlebars = untyped as unknown as Package;
