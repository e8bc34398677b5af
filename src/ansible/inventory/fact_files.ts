// --facts: a folder with one file for each host, from `ansible -m setup --tree` or the `jsonfile` cache.
import { InlayError } from "../../base.ts";
import { dataSpan } from "../../data/formats/reading.ts";
import type { LoadedLayer } from "../../setup/tree.ts";
import { dictEntries, dictFrom, dictGet, isDict, str } from "../../value/mod.ts";
import { withBothNames } from "../variables/facts.ts";
import type { VariableReader } from "./reader.ts";

/**
 * The settings of a connection. Ansible does not let a host's facts change them, and keeps them under `ansible_facts`.
 */
const RESTRICTED =
  /^ansible_(?:host|port|user|connection|password|become\w*|\w+_interpreter|ssh_(?!host_key_)\w+|(?:local|winrm|psrp)_\w+)$/;

/** Gives the layer with the facts of a host, or none if `folder` has no file for it. */
export function factsIn(folder: string, reader: VariableReader): (host: string) => LoadedLayer[] {
  const { inputs } = reader;
  if (inputs.look(folder)?.kind !== "folder") {
    throw new InlayError("not-found", `"${folder}" is no folder`, {
      hint: `--facts takes the folder that "ansible all -m setup --tree DIR" fills; name one host's file as data`,
    });
  }
  const files = new Set(inputs.host.readDir(folder).map(({ name }) => name));
  return (host) => {
    const name = [host, `${host}.json`].find((each) => files.has(each));
    if (name === undefined) return [];
    const { label, value, file } = reader.layer(inputs.host.paths.join(folder, name));
    if (dictGet(value, "unreachable") === true || dictGet(value, "failed") === true) {
      throw new InlayError("data", `gathering the facts of "${host}" failed, so this file has none`, {
        span: dataSpan(file!, 0),
        hint: `gather them again, or leave the host out with --limit '!${host}'`,
      });
    }
    const inner = dictGet(value, "ansible_facts");
    const facts = dictEntries(withBothNames(isDict(inner) ? inner : value));
    // The layer has no `file`, since facts come from the host and are never templates.
    return [{ label, value: dictFrom(facts.filter(([key]) => !RESTRICTED.test(str(key)))) }];
  };
}
