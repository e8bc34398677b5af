import { readToml } from "../../data/formats/toml.ts";
import { writeToml } from "../../data/writers/toml.ts";
import { type Builtin, filter } from "../../engine/builtin.ts";
import { parseText } from "../parse_text.ts";

export const heading = "TOML";
export const builtins: Builtin[] = [
  filter({
    name: "to_toml",
    doc: "A dict as a TOML document. TOML has no None, so that is an error.",
    example: [`{{ {"db": {"port": 5432}, "name": "shop"} | to_toml }}`, `name = "shop"\n\n[db]\nport = 5432\n`],
    run: writeToml,
  }),
  filter({
    name: "from_toml",
    doc: "The dict that a TOML text holds.",
    example: [`{{ "db.port = 5432" | from_toml }}`, "{'db': {'port': 5432}}"],
    run: (text) => parseText(text, "from_toml", (source) => readToml(source) ?? new Map()),
  }),
];
