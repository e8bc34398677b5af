// Reads the page's data as the command reads a file. `parseData` would not do: it warns of a doubtful value and fails
// on a `!vault` at once, where the command waits until a template uses the value.
import { type DataFormat, type Diagnostic, InlayError, type Options } from "../mod.ts";
import { withoutBanner } from "../src/ansible/variables/facts.ts";
import { withSource } from "../src/api/origins.ts";
import { setupOf } from "../src/api/setup.ts";
import { listenerOf } from "../src/api/warnings.ts";
import type { Source } from "../src/base.ts";
import { READERS } from "../src/data/formats/all.ts";
import { warnOfTemplates } from "../src/setup/unexpanded.ts";
import { withoutMark } from "../src/text/encoding.ts";
import { Deferred, type Dict, dictEntries, dictFrom, isDict, resolvedOnRead } from "../src/value/mod.ts";
import { fileNamesOf, LIST_NAME, type State } from "./state.ts";

export interface Data {
  /** For `lint`. It has a stand-in for each value that fails or warns when it is used. */
  readonly tree: Dict;
  /** The same data, for `render`. */
  readonly variables: Dict;
  /** The text held a list, which the tree has under `LIST_NAME`. */
  readonly isList: boolean;
}

export function readData(state: State, options: Options & { onWarning(warning: Diagnostic): void }): Data {
  const { data, format, ansible, expand } = state;
  const name = fileNamesOf(state).data;
  const file = { name, text: withoutMark(ansible ? withoutBanner(data) : data), secret: true };
  const value = data === "" ? undefined : READERS[format as DataFormat](file, {
    yaml: ansible ? "1.1" : "1.2",
    expand,
    warn: listenerOf(options.onWarning).warn,
    whenUsed: (use) => new Deferred(use),
  });
  const isList = Array.isArray(value);
  const tree = isList ? { [LIST_NAME]: value } : value === undefined ? {} : value;
  if (!isDict(tree)) {
    throw new InlayError("data", `"${name}" holds a single value, not a mapping or a list`, {
      file: name,
      hint: "give it a key",
    });
  }
  withSource(tree, file);
  // Expanding works out the stand-ins by itself. A plain render takes its data as it is given.
  return { tree, variables: expand ? tree : resolvedOnRead(markTemplates(tree, file, options)) as Dict, isList };
}

/** `tree`, in which a value that looks as if it wanted `--expand` warns when it is used. */
function markTemplates(tree: Dict, file: Source, options: Options): Dict {
  const { settings, variablesIn } = setupOf(options);
  if (!settings.syntax.isJinja) return tree;
  const mark = warnOfTemplates(settings, () => variablesIn(tree));
  const layer = { label: file.name, value: tree, file };
  return dictFrom(dictEntries(tree).map(([key, value]) => [key, mark(value, `${key}`, layer)]));
}
