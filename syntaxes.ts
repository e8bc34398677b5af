/**
 * The template languages other than Jinja. Pass one as the `syntax` option of `render`, `compile` or `renderFile`.
 * Each lists the errors of its own language. Those functions list the rest, such as `limit`.
 *
 * @module
 */
import { check, oneOf } from "./src/api/check.ts";
import type { Syntax } from "./src/api/options.ts";
import { expr as exprSyntax } from "./src/syntax/expr/expr.ts";
import { go as goSyntax } from "./src/api/go.ts";
import { handlebars as handlebarsSyntax } from "./src/syntax/handlebars/handlebars.ts";
import { interpolate as interpolateSyntax } from "./src/syntax/interpolate.ts";
import { replvar as replvarSyntax } from "./src/syntax/replvar/replvar.ts";
import { bash as bashSyntax } from "./src/syntax/shell/bash.ts";
import { shell as shellSyntax } from "./src/syntax/shell/shell.ts";
import { templatestr as templatestrSyntax, templatestrWith } from "./src/syntax/templatestr/templatestr.ts";

export type { Syntax };

/**
 * `$NAME`, `${path}` and the POSIX forms such as `${NAME:-default}`. What is unset is empty.
 *
 * @throws {InlayError} When a template is compiled or rendered: of kind `undefined` for `${NAME?}` if the name is
 * unset, and for `${NAME:?}` if it is unset or empty.
 *
 * @example
 * ```ts
 * import { render } from "@inlay/inlay";
 * import { shell } from "@inlay/inlay/syntaxes";
 * import assert from "node:assert/strict";
 *
 * const source = "${db.host}:${PORT:-5432}";
 * assert.equal(render(source, { db: { host: "pg1" } }, { syntax: shell }), "pg1:5432");
 * ```
 */
export const shell: Syntax = shellSyntax;

/**
 * The `shell` syntax with bash's operators, such as `${NAME:=default}` and `${NAME%.*}`. `$$` is a dollar sign.
 *
 * @throws {InlayError} When a template is compiled or rendered: of kind `syntax` for a form that it lacks, such as
 * `$((...))`, `undefined` for a `${NAME:?}` that fails, and `render` for a slice whose bounds are not whole numbers.
 *
 * @example
 * ```ts
 * import { render } from "@inlay/inlay";
 * import { bash } from "@inlay/inlay/syntaxes";
 * import assert from "node:assert/strict";
 *
 * const source = "${file%.*} ${file^^} $$file";
 * assert.equal(render(source, { file: "a.txt" }, { syntax: bash }), "a A.TXT $file");
 * ```
 */
export const bash: Syntax = bashSyntax;

/**
 * Go's text/template with Sprig's functions. Dot is the data, and `.Env` is the `env` option.
 *
 * @throws {InlayError} When a template is compiled or rendered: of kind `syntax` for a malformed action or an unknown
 * function, `undefined` for a missing key, `data` for bad JSON given to `json` or `mustFromJson`, and `render` for
 * another call that fails.
 *
 * @example
 * ```ts
 * import { render } from "@inlay/inlay";
 * import { go } from "@inlay/inlay/syntaxes";
 * import assert from "node:assert/strict";
 *
 * const source = '{{ range .ports }}{{ printf "%s:%d " $.host . }}{{ end }}';
 * assert.equal(render(source, { host: "a", ports: [80, 443] }, { syntax: go }), "a:80 a:443 ");
 * ```
 */
export const go: Syntax = goSyntax;

/**
 * Handlebars 4.7. Functions in `globals` and `filters` are its helpers, and `templates` are its partials.
 *
 * @throws {InlayError} When a template is compiled or rendered: of kind `syntax` for a malformed tag, `not-found` for a
 * missing partial, `render` for a helper that is unknown or fails, and `usage` if `limits.steps` is set.
 *
 * @example
 * ```ts
 * import { render } from "@inlay/inlay";
 * import { handlebars } from "@inlay/inlay/syntaxes";
 * import assert from "node:assert/strict";
 *
 * const source = "{{#each tags}}<li>{{this}}</li>{{/each}}";
 * assert.equal(render(source, { tags: ["a&b"] }, { syntax: handlebars }), "<li>a&amp;b</li>");
 * ```
 */
export const handlebars: Syntax = handlebarsSyntax;

/**
 * `{{ a + b }}` with C's operators. Its JSON mode is `escape: "json"`.
 *
 * @throws {InlayError} When a template is compiled or rendered: of kind `syntax` for a malformed tag, and `render` for
 * an operation that fails.
 *
 * @example
 * ```ts
 * import { render } from "@inlay/inlay";
 * import { replvar } from "@inlay/inlay/syntaxes";
 * import assert from "node:assert/strict";
 *
 * const source = "{{ name|upper }} {{ (n + 1) << 2 }}";
 * assert.equal(render(source, { name: "ada", n: 2 }, { syntax: replvar }), "ADA 12");
 * ```
 */
export const replvar: Syntax = replvarSyntax;

/**
 * `${ a ? b : c }`, in the expr language.
 *
 * @throws {InlayError} When a template is compiled or rendered: of kind `syntax` for a malformed expression,
 * `undefined` for a missing name, `data` for bad JSON given to `fromJSON`, and `render` for another call or operation
 * that fails.
 *
 * @example
 * ```ts
 * import { render } from "@inlay/inlay";
 * import { expr } from "@inlay/inlay/syntaxes";
 * import assert from "node:assert/strict";
 *
 * const source = "${ users | filter(.age >= 18) | len() } adult";
 * assert.equal(render(source, { users: [{ age: 9 }, { age: 40 }] }, { syntax: expr }), "1 adult");
 * ```
 */
export const expr: Syntax = exprSyntax;

/**
 * `${name}` and `${name:default}`.
 *
 * @throws {InlayError} When a template is compiled or rendered: of kind `syntax` for a malformed tag or a backslash at
 * the end, and `undefined` for a missing name that has no default.
 *
 * @example
 * ```ts
 * import { render } from "@inlay/inlay";
 * import { interpolate } from "@inlay/inlay/syntaxes";
 * import assert from "node:assert/strict";
 *
 * const source = "${host}:${port:80}";
 * assert.equal(render(source, { host: "a" }, { syntax: interpolate }), "a:80");
 * ```
 */
export const interpolate: Syntax = interpolateSyntax;

/**
 * `${path}`, `@{function; arguments}`, `#{a == b; yes | no}` and `?{path; a::x, b::y, _::z}`.
 *
 * @throws {InlayError} When a template is compiled or rendered: of kind `undefined` for a missing name, and `render`
 * for a bad index or a function that is unknown or fails. A malformed tag stays as text.
 *
 * @example
 * ```ts
 * import { render } from "@inlay/inlay";
 * import { templatestr } from "@inlay/inlay/syntaxes";
 * import assert from "node:assert/strict";
 *
 * const source = "@{uppercase; who} has #{n == i/1; one | ${n}}";
 * assert.equal(render(source, { who: "ada", n: 3 }, { syntax: templatestr }), "ADA has 3");
 * ```
 */
export const templatestr: Syntax = templatestrSyntax;

/**
 * The `templatestr` syntax with one kind of tag. The other kinds stay as text.
 *
 * @throws {InlayError} Of kind `usage` if `kind` is none of the four. When a template is rendered, as with
 * {@linkcode templatestr}.
 *
 * @example
 * ```ts
 * import { render } from "@inlay/inlay";
 * import { templatestrOnly } from "@inlay/inlay/syntaxes";
 * import assert from "node:assert/strict";
 *
 * const source = "${who} @{uppercase; who}";
 * assert.equal(render(source, { who: "ada" }, { syntax: templatestrOnly("function") }), "${who} ADA");
 * ```
 */
export function templatestrOnly(kind: "variable" | "function" | "condition" | "switch"): Syntax {
  check("the kind of tag", kind, oneOf(["variable", "function", "condition", "switch"]));
  return templatestrWith(kind);
}
