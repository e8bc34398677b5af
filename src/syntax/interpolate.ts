import type { Body, Expr, Located, Stmt } from "../engine/ast.ts";
import type { Caller } from "../engine/builtin.ts";
import type { Syntax } from "../engine/settings.ts";
import { dictGet, isDict, type Value } from "../value/mod.ts";
import { goPrint } from "../go/stdlib/print.ts";
import { apply, print, Reader, syntaxOf } from "./reader.ts";
import { reachOf } from "./uses.ts";

class InterpolateReader extends Reader {
  template(): Body {
    const body: Stmt[] = [];
    while (this.at < this.text.length) {
      const start = this.at;
      if (this.take("${")) body.push(print(this.#variable(start), this.since(start)));
      else if (!this.take("\\")) this.literal(body, this.match(/\$[^]?|[^$\\]+/y)!, this.since(start));
      else {
        const char = this.match(/[^]/y) ??
          this.refuse("the template ends in a backslash", this.since(start), 'write it as "\\\\"');
        this.literal(body, char, this.since(start));
      }
    }
    return body;
  }

  #variable(start: number): Expr {
    const name = this.match(/[A-Za-z_]\w*(?:[.-]\w+)*/y) ?? this.unexpected("a name");
    const where = this.since(start + 2);
    const fallback = this.take(":") ? this.match(/[^}]*/y) : undefined;
    if (this.at >= this.text.length) this.refuse('"${" is never closed with "}"', { start, end: start + 2 });
    if (!this.take("}")) this.unexpected('":" or "}"');
    const part = { kind: "variable", text: this.text.slice(start + 2, this.at - 1), name };
    this.parts.push(fallback === undefined ? part : { ...part, default: fallback });

    const [head, ...keys] = name.split(".");
    const find = (caller: Caller): Value => caller.lookup(name) ?? this.#walk(caller, head, keys, where, fallback);
    // Not a `name` node, which remembers its value: a callback is asked once for each occurrence.
    return apply(
      function (): Value {
        return find(this);
      },
      [],
      where,
      [head],
      reachOf([name], [head, ...keys]),
    );
  }

  /** What a name means that is not a top-level key as a whole. Null counts as unset. */
  #walk(caller: Caller, head: string, keys: string[], where: Located, fallback: string | undefined): Value {
    let value = keys.length > 0 ? caller.lookup(head) : undefined;
    if (value === undefined) return fallback ?? this.unknown(caller, [head, ...keys].join("."), where);
    for (const key of keys) {
      const found: Value = (isDict(value) ? dictGet(value, key) : null) ?? null;
      if (found === null) return fallback ?? this.absent(value, key, where);
      value = found;
    }
    return value;
  }
}

export const interpolate: Syntax = syntaxOf(
  "interpolate",
  { print: goPrint },
  (source, settings) => new InterpolateReader(source, settings),
);
