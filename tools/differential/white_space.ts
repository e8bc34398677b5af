import type { Case, CaseOptions } from "./case.ts";
import type { Chance } from "./chance.ts";

const DELIMITERS = [
  "{% %} {{ }} {# #}",
  "{% %} {{ }} {# #}",
  "<% %> <%= %> <%# %>",
  "[% %] [[ ]] [# #]",
  "<? ?> ${ } <!-- -->",
];
/** Only `\n` ends a line here: Jinja2 rewrites other line ends, which inlay keeps. */
const TEXT = [" ", " ", "  ", "\t", "\n", "\n", "\n", "\n\n", "a", "b", "\xa0", "\x0c", "{", "}", "#", "-", "%", "é"];
const LITERALS = String
  .raw`1 v "}}" '%}' "a\n" {"k":{"j":1}}["k"] 1_0 0x1F 1e2 "\x41\u00e9\101" "\q" "a"'b' [1,][0] v.0 -1`;

/** Tags of every form amid white space, under each lexer option. */
export function whiteSpaceCase(chance: Chance): Case {
  const [blockStart, blockEnd, variableStart, variableEnd, commentStart, commentEnd] = chance.pick(DELIMITERS).split(
    " ",
  );
  const options: CaseOptions = {
    undefined: "error",
    trimBlocks: chance.odds(0.5),
    lstripBlocks: chance.odds(0.5),
    ...{ blockStart, blockEnd, variableStart, variableEnd, commentStart, commentEnd },
    lineStatementPrefix: chance.odds(0.25) ? chance.word("# %%") : undefined,
    lineCommentPrefix: chance.odds(0.25) ? chance.word("## //") : undefined,
  };
  const text = (): string => chance.several(0, 4, () => chance.pick(TEXT)).join("");
  const gap = (): string => chance.pick([" ", " ", " ", "", "\n", "  "]);
  const sign = (): string => chance.maybe(chance.word("- - +"), 0.35);
  const tag = (inside: string): string => `${blockStart}${sign()}${gap()}${inside}${gap()}${sign()}${blockEnd}`;
  const statement = (inside: string): string =>
    options.lineStatementPrefix && chance.odds(0.5)
      ? `\n${chance.maybe("  ")}${options.lineStatementPrefix} ${inside}${chance.maybe(" ")}\n`
      : tag(inside);
  const body = (depth: number): string =>
    text() + chance.several(depth > 0 ? 1 : 0, 2, () => piece(depth) + text()).join("");
  const piece = (depth: number): string =>
    chance.oneOf(
      () => `${variableStart}${sign()}${gap()}${chance.word(LITERALS)}${gap()}${chance.maybe("-", 0.3)}${variableEnd}`,
      () => `${commentStart}${sign()}${text()}${sign()}${commentEnd}`,
      () => `${tag("raw")}${text()}${chance.maybe(`${variableStart} x`)}${text()}${tag("endraw")}`,
      () => statement(`set w = [1,${gap()}2]`),
      () => `${options.lineCommentPrefix ?? ""} note${text()}`,
      () => depth > 0 ? statement(`if v${chance.maybe(":", 0.2)}`) + body(depth - 1) + statement("endif") : "",
      () => depth > 0 ? statement("for i in v") + body(depth - 1) + statement("endfor") : "",
    );
  return { source: body(2), data: '{"v": "xy"}', options };
}
