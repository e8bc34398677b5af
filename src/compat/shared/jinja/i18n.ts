// Jinja2's i18n extension. Nothing is translated, unless a hook supplies `gettext` and its kin as globals.
import type { Expr, Stmt } from "../../../engine/ast.ts";
import { type Caller, NativeFunction } from "../../../engine/builtin.ts";
import { fail } from "../../../base.ts";
import { parseExpression } from "../../../syntax/jinja/expressions.ts";
import type { Parser, Tag } from "../../../syntax/jinja/parser.ts";
import { equals, str, type Value } from "../../../value/mod.ts";

/** `_`, `gettext`, `ngettext`, `pgettext` and `npgettext`. Keyword arguments fill `%(name)s`. */
export function gettextGlobals(): [string, Value][] {
  const functions = ["", "n", "p", "np"].map((prefix) => {
    const name = `${prefix}gettext`;
    const first = prefix.includes("p") ? 1 : 0;
    const count = first + (prefix.includes("n") ? 3 : 1);
    return new NativeFunction(name, (caller, args, keywords) => {
      if (args.length !== count) fail(`function "${name}" takes ${count} argument${count > 1 ? "s" : ""}`);
      const text = args[first + (prefix.includes("n") && !equals(args[first + 2], 1) ? 1 : 0)];
      return keywords?.size ? caller.apply("filter", "format", [text], keywords) : text;
    });
  });
  const alias = new NativeFunction("_", (caller, ...rest) => caller.call(caller.lookup("gettext")!, ...rest));
  return [...functions, alias].map((each) => [each.name, each]);
}

/** `{% trans ["context"] [trimmed] name[=value], ... %} text {% pluralize [name] %} text {% endtrans %}`. */
export function parseTrans(at: Parser, tag: Tag): Stmt {
  const context = at.token.type === "string" ? [at.take().value] : [];
  const variables = new Map<string, Expr>();
  let trimmed: boolean | undefined;
  while (!at.atEnd) {
    if (variables.size > 0) at.expect(",");
    if (at.skip(":")) break;
    const { text: name, start, end } = at.name();
    if (variables.has(name)) throw at.error({ start, end }, `"${name}" is given twice`);
    if (at.skip("=")) variables.set(name, parseExpression(at));
    else if (trimmed === undefined && (name === "trimmed" || name === "notrimmed")) trimmed = name === "trimmed";
    else variables.set(name, { type: "name", start, end, name });
  }
  const declared = new Set(variables.keys());

  const messageOf = (body: readonly Stmt[]): string => {
    const message = body.map((node) => {
      if (node.type === "text") return node.text.replace(/\r\n?/g, "\n").replaceAll("%", "%%");
      if (node.type !== "print" || node.value.type !== "name") {
        throw at.error(node, '"trans" holds only text and plain names', "bind the value first: {% trans name=a.b %}");
      }
      if (!variables.has(node.value.name)) variables.set(node.value.name, node.value);
      return `%(${node.value.name})s`;
    }).join("");
    return trimmed ? message.split("\n").map((line) => line.trim()).filter(Boolean).join(" ") : message;
  };
  const messages = [messageOf(at.body(tag, "pluralize", "endtrans"))];
  let counter: string | undefined;
  if (at.closer === "pluralize") {
    const named = at.atEnd ? undefined : at.name();
    if (named && !declared.has(named.text)) throw at.error(named, `"trans" does not bind "${named.text}"`);
    counter = named?.text ?? [...variables.keys()][0];
    if (counter === undefined) {
      throw at.error(tag, '"pluralize" needs a variable to count', "write {% trans count=n %}");
    }
    messages.push(messageOf(at.body(tag, "endtrans")));
  }

  const names = [...variables.keys()];
  const translator = `${counter === undefined ? "" : "n"}${context.length > 0 ? "p" : ""}gettext`;
  // A message that is not formatted has no need to double its percent signs.
  const given = names.length > 0 ? messages : messages.map((message) => message.replaceAll("%%", "%"));
  function run(this: Caller, ...values: Value[]): Value {
    const count = counter === undefined ? [] : [values[names.indexOf(counter)]];
    const translated = str(this.call(this.lookup(translator)!, [...context, ...given, ...count]));
    const text = this.escape === "html" ? this.safe(translated) : translated;
    if (names.length === 0) return text;
    return this.apply("filter", "format", [text], new Map(names.map((name, i) => [name, values[i]])));
  }
  const { start, end } = tag;
  const [operands, reach] = [[...variables.values()], { builtins: ["filter:format"] }];
  return { type: "print", start, end, value: { type: "apply", start, end, run, operands, reach } };
}
