import { type AnyNode, findNode } from "../engine/ast.ts";
import { Engine } from "../engine/engine.ts";
import { toJs } from "../engine/js_values.ts";
import { specialise } from "../engine/hot/body.ts";
import type { Part } from "../engine/settings.ts";
import { variablesOf } from "../engine/variables.ts";
import type { Source } from "../base.ts";
import { withLineMarkers } from "../source_map/line_markers.ts";
import { Tracer } from "../source_map/tracker.ts";
import { check, checkOptions, TEXT } from "./check.ts";
import type { Options } from "./options.ts";
import { type Setup, setupOf } from "./setup.ts";

/**
 * A template's data: an object, a `Map`, or a function from a top-level name to its value or `undefined`.
 * The data is read in place, and is unchanged after the render whatever the template does to it.
 */
export type Data = object | ((name: string) => unknown);

/** A template that is parsed once and rendered many times. */
export interface Template {
  /**
   * The template's text for `data`.
   *
   * @throws {InlayError} With one of these kinds:
   * - `undefined`, if the template uses a name, key or environment variable that is not there, and the `undefined`
   *   option does not allow that. `others` holds the further ones.
   * - `render`, if an operator, a built-in or a call fails, or a function of yours that the template calls throws. What
   *   that threw is the `cause`.
   * - `not-found`, if a template or file that it asks for is not there.
   * - `syntax`, if such a template, or text in the data under `expand`, is malformed.
   * - `data`, if values refer to each other in a circle under `expand`, or a function of `go` or `expr` is given bad
   *   JSON.
   * - `limit`, if the work passes `limits.steps`, or something is too large or too deeply nested.
   * - `usage`, if `data` is of the wrong type, or `templates` or `loader` gives something other than a string.
   * @throws What the `loader`, a function given as `data`, or a getter in the data throws. It is not wrapped.
   */
  render(data?: Data): string;
  /**
   * If the template is exactly one tag that prints, and nothing is escaped, its value as ordinary JavaScript.
   * Otherwise its text.
   *
   * @throws {InlayError} Of the same kinds as {@linkcode Template.render}, and for the same reasons.
   *
   * @example
   * ```ts
   * import { compile } from "@inlay/inlay";
   * import assert from "node:assert/strict";
   *
   * assert.deepEqual(compile("{{ [n, n * 2] }}").evaluate({ n: 2 }), [2, 4]);
   * assert.equal(compile("n > 1", { expression: true }).evaluate({ n: 2 }), true);
   * ```
   */
  evaluate(data?: Data): unknown;
  /**
   * The top-level names that the template may read from the data, sorted.
   *
   * @throws {InlayError} Reading this parses the templates that it includes by a fixed name. The kind is `syntax` if
   * one is malformed, `limit` if it is too deeply nested, and `usage` if its source is not a string. What the `loader`
   * throws is not wrapped.
   */
  readonly variables: readonly string[];
  /**
   * Whether the template reads no names at all.
   *
   * @throws {InlayError} As reading {@linkcode Template.variables} does.
   */
  readonly isStatic: boolean;
  /** The template's literal text and tags, in order. */
  readonly parts: readonly Part[];
}

/**
 * Renders a template. It is synchronous and pure: no files, environment or network unless an option hands them over.
 *
 * @throws {InlayError} Of kind `usage`, `syntax` or `limit` if the template cannot be compiled, as {@linkcode compile}
 * tells. Then of kind `undefined`, `render`, `not-found`, `syntax`, `data`, `limit` or `usage` if it cannot be
 * rendered, as {@linkcode Template.render} tells.
 * @throws What the `loader`, a function given as `data`, or a getter in the data throws. It is not wrapped.
 *
 * @example
 * ```ts
 * import { render } from "@inlay/inlay";
 * import assert from "node:assert/strict";
 *
 * assert.equal(render("Hi {{ who | title }}: {{ [1, 2 / 1] }}", { who: "you" }), "Hi You: [1, 2.0]");
 * assert.equal(render("{{ 'a' | twice }}", {}, { filters: { twice: (text) => text.repeat(2) } }), "aa");
 * ```
 */
export function render(source: string, data: Data = {}, options: Options = {}): string {
  return compile(source, options).render(data);
}

/**
 * Compiles a template, and throws its syntax errors now.
 *
 * @throws {InlayError} With one of these kinds:
 * - `usage`, if an argument or option is of the wrong type, an option is misspelt, or options do not fit together.
 * - `syntax`, if the source is malformed, or is sure to use a filter or test that does not exist.
 * - `limit`, if the source or a value in `globals` is too large or too deeply nested.
 * - `render`, if `globals` holds a promise.
 *
 * @example
 * ```ts
 * import { compile } from "@inlay/inlay";
 * import assert from "node:assert/strict";
 *
 * const template = compile("{% for port in ports %}{{ host }}:{{ port }} {% endfor %}");
 * assert.deepEqual(template.variables, ["host", "ports"]);
 * assert.equal(template.render({ host: "a", ports: [80, 443] }), "a:80 a:443 ");
 * ```
 */
export function compile(source: string, options: Options = {}): Template {
  check("the template's source", source, TEXT);
  checkOptions(options);
  return templateOf({ name: options.name ?? "<template>", text: source }, setupOf(options));
}

export function templateOf(given: Source, { settings, variablesIn, preludes, lineMarkers }: Setup): Template {
  const source = preludes ? { ...given, preludes } : given;
  const tracer = lineMarkers ? new Tracer(settings) : undefined;
  const engine = new Engine(settings, specialise);
  const compiled = engine.compile(source);
  let variables: string[] | undefined;
  let parts: Part[] | undefined;
  const render = (data: Data = {}): string =>
    tracer ? withLineMarkers(tracer.render(source, variablesIn(data))) : engine.render(compiled, variablesIn(data));
  return {
    render,
    evaluate: (data = {}) => engine.evaluate(source, variablesIn(data), toJs),
    get variables(): string[] {
      return variables ??= variablesOf(engine, source);
    },
    get isStatic(): boolean {
      const readsData = (node: AnyNode): boolean => node.type === "apply" && node.reads !== undefined;
      return this.variables.length === 0 && !findNode(engine.parse(source).body, readsData);
    },
    get parts(): Part[] {
      return parts ??= settings.syntax.parts(source, settings);
    },
  };
}
