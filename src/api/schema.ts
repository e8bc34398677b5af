// The option `schema`.
import { READERS } from "../data/formats/all.ts";
import type { Loader, Variables } from "../engine/settings.ts";
import { loadSchema, readingWith } from "../schema/load.ts";
import { Origin } from "../schema/origins.ts";
import type { Schema } from "../schema/schema.ts";
import { TypedData } from "../schema/typed_data.ts";
import { dictGet, isDict, type Value } from "../value/mod.ts";
import { originsByName } from "./origins.ts";

const ENVIRONMENT = new Origin("the environment", "text");

export function schemaOf(given: object | boolean, loader: Loader | undefined): Schema {
  return loadSchema({ name: "<schema>", value: given as Value }, readingWith(loader, READERS));
}

/** Types the `variables` of one render, which were made from the caller's `data`. */
export function typedBy(schema: Schema, variables: Variables, data: object): TypedData {
  const isOwn = (name: string): boolean => {
    return (isDict(data) ? dictGet(data, name) : (data as (name: string) => unknown)(name)) !== undefined;
  };
  const origins = originsByName(data as Value);
  return new TypedData(schema, variables, { isOwn, originsOf: (name) => isOwn(name) ? origins(name) : ENVIRONMENT });
}
