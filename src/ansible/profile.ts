// Ansible's template module as a profile, for the command and the library alike.
import type { Warning } from "../base.ts";
import { libraryOf } from "../builtins/library.ts";
import type { Profile } from "../setup/profile.ts";
import type { LoadedLayer } from "../setup/tree.ts";
import { splitFacts } from "./facts.ts";
import { lookupFunctions } from "./lookups.ts";
import { givenNames, nameFunctions, PRESUMED_NAMES, taskEnvironment } from "./names.ts";
import type { Role } from "./role.ts";
import { finish, inheritingHeaders, templateSyntax, TEXT_OPTIONS } from "./text.ts";
import { AnsibleValues } from "./values.ts";

/** Where the templates lie. The command fills this in anew for each round of a watch. */
export interface Whereabouts {
  role?: Role;
  /** The template's path, if the run has just one template file. */
  onlyFile?: string;
  /** The folders in which lookups start. */
  folders: readonly string[];
}

export function ansibleProfile(where: Readonly<Whereabouts>): Profile {
  const values = new AnsibleValues();
  const functions = [
    ...lookupFunctions(() => where.folders, values),
    ...nameFunctions(() => where.role, () => where.onlyFile),
  ];

  function arrange(layers: readonly LoadedLayer[], warn: (warning: Warning) => void): LoadedLayer[] {
    const split = layers.flatMap((layer): LoadedLayer[] => {
      const { facts, others } = splitFacts(layer.value) ?? {};
      // Facts come from the host, so they are never templates.
      return facts && others ? [{ ...layer, value: facts, file: undefined }, { ...layer, value: others }] : [layer];
    });
    values.layers = split;
    return [PRESUMED_NAMES, ...split, givenNames(where.role, taskEnvironment(split, warn))];
  }

  return {
    syntax: templateSyntax,
    options: TEXT_OPTIONS,
    library: (standard) => values.library(libraryOf(functions, standard)),
    includes: inheritingHeaders,
    hooks: { ...values.hooks, finish },
    arrange,
    replaces: true,
    values,
  };
}
