// Ansible's template module as a profile, for the command and the library alike.
import { didYouMean } from "../base.ts";
import { libraryOf } from "../builtins/library.ts";
import type { Variables } from "../engine/settings.ts";
import type { Profile } from "../setup/profile.ts";
import type { LoadedLayer } from "../setup/tree.ts";
import type { Value } from "../value/mod.ts";
import { lookupFunctions } from "./lookups/functions.ts";
import type { MissingRole } from "./project/dependencies.ts";
import type { Role } from "./project/role.ts";
import { finish, inheritingHeaders, templateSyntax, TEXT_OPTIONS } from "./rendering/text.ts";
import { AnsibleValues } from "./rendering/values.ts";
import { missingRoleHint } from "./variables/absences.ts";
import { FACTS_HINT, isMissingFact, splitFacts } from "./variables/facts.ts";
import { givenNames, nameFunctions, PRESUMED_NAMES } from "./variables/names.ts";
import type { AnsibleLayer } from "./variables/ranks.ts";

/** Where the templates lie. The command fills this in anew for each round of a watch. */
export interface Whereabouts {
  role?: Role;
  /** The template's path, if the run has just one template file. */
  onlyFile?: string;
  /** The folders in which lookups start. */
  folders: readonly string[];
  /** The first dependency of a role that was not found. */
  missingRole?: MissingRole;
  /** The value that `ansible.cfg` gives `ansible_managed`. */
  managed?: Value;
  /** Tells of a file that defines a variable, but that the run has not read. */
  hintAtUnread?: (name: string) => string | undefined;
}

export function ansibleProfile(where: Readonly<Whereabouts>): Profile & { values: AnsibleValues } {
  const values = new AnsibleValues(() => where.missingRole);
  const functions = [
    ...lookupFunctions(() => where.folders, values),
    ...nameFunctions(() => where.role, () => where.onlyFile),
  ];

  function arrange(layers: readonly AnsibleLayer[]): LoadedLayer[] {
    const split = layers.flatMap((layer): AnsibleLayer[] => {
      const { facts, others } = !layer.isOfHost && splitFacts(layer.value) || {};
      if (!facts || !others) return [layer];
      // Facts come from the host, so they are never templates.
      return [{ ...layer, value: facts, file: undefined, rank: "facts" }, { ...layer, value: others }];
    });
    return [PRESUMED_NAMES, ...split, givenNames(where.role, where.managed)];
  }

  function hintFor(name: string, data: Variables): string | undefined {
    if (isMissingFact({ key: name }, data)) return FACTS_HINT;
    return where.hintAtUnread?.(name) ??
      (where.missingRole && (didYouMean(name, data.keys()) ?? missingRoleHint(where.missingRole)));
  }

  return {
    syntax: templateSyntax,
    options: TEXT_OPTIONS,
    library: (standard) => values.library(libraryOf(functions, standard)),
    includes: inheritingHeaders,
    hooks: { ...values.hooks, finish, hintFor },
    arrange,
    replaces: true,
    values,
  };
}
