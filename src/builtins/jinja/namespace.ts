import { type Builtin, func } from "../../engine/builtin.ts";
import { Namespace } from "../../engine/namespace.ts";
import { dictFrom } from "../../value/mod.ts";
import { entriesOf } from "../python/dict.ts";

export const heading = "Namespaces";
export const builtins: Builtin[] = [
  func({
    name: "namespace",
    doc: "An object whose attributes `set` can change, to carry a value out of a loop.",
    example: ["{% set ns = namespace(n=0) %}{% for x in [1, 2] %}{% set ns.n = ns.n + x %}{% endfor %}{{ ns.n }}", "3"],
    callOnly: true,
    rest: true,
    keywords: true,
    run: (args, keywords) => new Namespace(dictFrom(entriesOf(args, keywords))),
  }),
];
