// cpp's -include and -imacros: files that run before a template, and whose macros and variables it sees.
import type { Source } from "../base.ts";
import type { Ast, Stmt } from "./ast.ts";
import type { Analysis } from "./scope.ts";

/** Puts an import of all the names of each prelude before `ast`. `analyse` returns `undefined` for a missing file. */
export function withPreludes(ast: Ast, analyse: (name: string) => Analysis | undefined): Ast {
  const place = { start: 0, end: 0 };
  const imports = ast.source.preludes!.map(({ name, keepsText }): Stmt => {
    const bound = [...analyse(name)?.root.bindings.values() ?? []].filter(({ written }) => written);
    return {
      type: "import",
      template: { type: "const", value: name, ...place },
      withContext: true,
      names: bound.map(({ name }) => ({ name, alias: name })),
      prelude: keepsText ? "with text" : "without text",
      ...place,
    };
  });
  return { ...ast, body: [...imports, ...ast.body] };
}

/** Lists the preludes in order. As in cpp, the files that give only macros come first. */
export function preludesOf(imacros: readonly string[] = [], include: readonly string[] = []): Source["preludes"] {
  const all = [
    ...imacros.map((name) => ({ name, keepsText: false })),
    ...include.map((name) => ({ name, keepsText: true })),
  ];
  return all.length > 0 ? all : undefined;
}
