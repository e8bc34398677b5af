import type { Case } from "./case.ts";
import type { Chance } from "./chance.ts";

/** What encloses the statement being written. */
interface Place {
  depth: number;
  /** The templates that may be named here, which keeps includes from going round. */
  others: string[];
  inLoop?: boolean;
  /** Directly in a loop, with no macro or captured body between. */
  canBreak?: boolean;
  inMacro?: boolean;
  inBlock?: boolean;
  /** Output is collected here, as in a macro or a block `set`. */
  captured?: boolean;
}

/** Writes statements that set and read the same three names, so that they shadow each other all the time. */
class Statements {
  #serial = 0;
  #freeBlocks: string[] = [];

  constructor(readonly chance: Chance) {}

  #name(): string {
    return this.chance.word("a b c");
  }

  #value(): string {
    const fresh = (): string => this.chance.odds(0.8) ? `${++this.#serial}` : `"<${++this.#serial}>"`;
    return this.chance.oneOf(fresh, fresh, () => this.#name(), () => `${this.#name()} ~ ${fresh()}`);
  }

  #condition(): string {
    return this.chance.oneOf(() => this.chance.word("true false yes no"), () => `${this.#name()} is defined`);
  }

  #print({ inLoop, inMacro, inBlock }: Place): string {
    const { chance } = this;
    const loopPart = chance.word(
      "index index0 revindex revindex0 first last length depth depth0 previtem nextitem cycle(1,2) changed(a)",
    );
    if (inLoop && chance.odds(0.3)) return `{{ loop.${loopPart} }}`;
    if (inMacro && chance.odds(0.3)) {
      return `{{ ${chance.word("varargs kwargs caller()if(caller) caller(7)if(caller)")} }}`;
    }
    if (inBlock && chance.odds(0.2)) return "{{ super() if super }}";
    return `[{{ ${chance.odds(0.1) ? "ns.v" : this.#name()}${chance.maybe('|default("-")', 0.3)} }}]`;
  }

  #call(): string {
    const { chance } = this;
    const args = chance.several(0, 1, () => this.#value());
    if (chance.odds(0.2)) {
      args.push(chance.oneOf(() => `${this.#name()}=${this.#value()}`, () => "*[8]", () => '**{"c": 9}'));
    }
    return `${chance.word("m m n")}(${args.join(", ")})`;
  }

  #parameters(): string {
    const [first, second] = this.chance.word("ab bc ca ba");
    return this.chance.pick([first, `${first}=${this.#value()}`, `${first}, ${second}=${this.#value()}`]);
  }

  #loop(place: Place): string {
    const { chance } = this;
    const recursive = chance.odds(0.12);
    if (recursive) place = { ...place, captured: true };
    const inside = { ...place, inLoop: true, canBreak: true };
    const filter = chance.maybe(` if ${chance.odds(0.5) ? this.#condition() : `${this.#name()} != 1`}`, 0.2);
    const otherwise = chance.odds(0.25) ? `{% else %}${this.body({ ...place, canBreak: false })}` : "";
    if (recursive) {
      const name = this.#name();
      const descend = `{% if ${name} is sequence %}({{ loop(${name}) }}){% endif %}`;
      return `{% for ${name} in [1, [2, []]]${filter} recursive %}${descend}${
        this.body(inside)
      }${otherwise}{% endfor %}`;
    }
    const head = chance.odds(0.15)
      ? "a, b in [(1, 2), 'xy']"
      : `${this.#name()} in ${chance.word(`[1,2] [] "xy" range(3) [a,b]`)}`;
    return `{% for ${head}${filter} %}${this.body(inside)}${otherwise}{% endfor %}`;
  }

  #use(other: string, { captured }: Place): string {
    const { chance } = this;
    const context = chance.maybe(` ${chance.word("with without")} context`);
    // Where output is collected, Jinja2 loses that of an include without context: see docs/differences.md.
    const shared = captured ? "" : context;
    return chance.oneOf(
      () => `{% include "${other}"${shared} %}`,
      () => `{% include ["none", "${chance.pick([other, "other"])}"] ignore missing${shared} %}`,
      () => `{% import "${other}" as lib${context} %}{{ lib.${chance.word("a b m(1)")} }}`,
      () => `{% from "${other}" import ${chance.pick(["m", "a", "m as n", "a as b, c"])}${context} %}`,
    );
  }

  #simple(place: Place): string {
    const { chance } = this;
    if (place.canBreak && chance.odds(0.08)) {
      return `{% if ${this.#condition()} %}{% ${chance.word("break continue")} %}{% endif %}`;
    }
    if (place.others.length > 0 && chance.odds(0.15)) return this.#use(chance.pick(place.others), place);
    if (!place.inMacro && chance.odds(0.15)) return `{{ ${this.#call()} if m is defined and n is defined }}`;
    if (!place.inBlock && !place.inMacro && chance.odds(0.03)) {
      return "{{ self.x() if self is defined and self.x is defined }}";
    }
    if (chance.odds(0.5)) return this.#print(place);
    if (chance.odds(0.1)) return `{% set a, ${chance.word("b c")} = ${this.#value()}, ${this.#value()} %}`;
    if (chance.odds(0.1)) return `{% if ns is defined %}{% set ns.v = ${this.#value()} %}{% endif %}`;
    return `{% set ${this.#name()} = ${this.#value()} %}`;
  }

  #block(place: Place): string {
    const name = this.#freeBlocks.splice(this.chance.between(0, 1), 1)[0];
    if (name === undefined) return this.#print(place);
    const body = this.body({ ...place, inBlock: true, canBreak: false });
    return `{% block ${name}${this.chance.maybe(" scoped")} %}${body}{% endblock %}`;
  }

  #compound(place: Place): string {
    const { chance } = this;
    const body = (): string => this.body(place);
    const apart = (more: Partial<Place> = {}): string =>
      this.body({ ...place, canBreak: false, captured: true, ...more });
    const branch = (tag: string): string => chance.odds(0.35) ? `{% ${tag} %}${body()}` : "";
    const conditional = (): string =>
      `{% if ${this.#condition()} %}${body()}${branch(`elif ${this.#condition()}`)}${branch("else")}{% endif %}`;
    return chance.oneOf(
      conditional,
      conditional,
      () => this.#loop(place),
      () => this.#loop(place),
      () => this.#block(place),
      () =>
        `{% with ${
          chance.several(0, 2, () => `${this.#name()} = ${this.#value()}`).join(", ")
        } %}${body()}{% endwith %}`,
      () => `{% set ${this.#name()}${chance.maybe(" | upper", 0.2)} %}${apart()}{% endset %}`,
      () => `{% filter ${chance.word("upper trim replace(1,a) e")} %}x${apart()}{% endfilter %}`,
      () => `{% macro ${chance.word("m n")}(${this.#parameters()}) %}${apart({ inMacro: true })}{% endmacro %}`,
      () => `{% call(${this.#name()}=0) wrap(${this.#value()}) %}${apart({ inMacro: place.inMacro })}{% endcall %}`,
      () => `{% autoescape ${chance.word("true false yes no")} %}${apart()}{% endautoescape %}`,
    );
  }

  body(place: Place, most = 3): string {
    const inner = { ...place, depth: place.depth - 1 };
    const statement = (): string =>
      place.depth > 0 && this.chance.odds(0.4) ? this.#compound(inner) : this.#simple(inner);
    return this.chance.several(1, most, statement).join("");
  }

  template(depth: number, others: string[], parent?: string): string {
    const { chance } = this;
    const place = { depth, others };
    this.#freeBlocks = ["x", "y"];
    const macro = (name: string): string =>
      `{% macro ${name}(${this.#parameters()}) %}${
        this.body({ ...place, depth: 0, inMacro: true, captured: true }, 2)
      }{% endmacro %}`;
    const extend = `{% extends "${parent}" %}`;
    const text = [
      parent === undefined ? "" : chance.odds(0.85) ? extend : `{% if ${this.#condition()} %}${extend}{% endif %}`,
      chance.odds(0.6) ? macro("m") + macro("n") : "",
      chance.maybe("{% set ns = namespace(v=0) %}"),
      this.body(place, 5),
      parent !== undefined || others.includes("leaf") ? this.#block({ ...place, depth: 1 }) : "",
    ];
    const wrap = "{% macro wrap(b) %}({{ caller(b) }}{{ caller() }}){% endmacro %}";
    return (text.some((part) => part.includes("wrap(")) ? wrap : "") + text.join("");
  }
}

/** Nested statements of every kind, over several templates. */
export function scopeCase(chance: Chance): Case {
  const statements = new Statements(chance);
  const templates: Record<string, string> = {};
  const alone = chance.odds(0.5);
  if (!alone) {
    templates.leaf = statements.template(1, []);
    templates.base = statements.template(1, ["leaf"]);
    if (chance.odds(0.3)) templates.middle = statements.template(1, ["leaf"], "base");
  }
  const parent = alone || chance.odds(0.5) ? undefined : templates.middle ? "middle" : "base";
  if (parent === undefined) { for (const name of ["base", "middle"]) delete templates[name]; }
  const mode = chance.pick(["error", "empty", "empty", "chain"] as const);
  const given = ["a", "b", "c"].filter(() => chance.odds(mode === "error" ? 0.9 : 0.5));
  return {
    source: statements.template(chance.between(1, 3), alone ? [] : ["leaf"], parent),
    data: JSON.stringify({
      yes: true,
      no: false,
      ...Object.fromEntries(given.map((name) => [name, name.toUpperCase()])),
    }),
    templates,
    options: { undefined: mode, escape: chance.odds(0.15) ? "html" : undefined },
  };
}
