// The settings in the working folder's `ansible.cfg` that bear on what a template gives.
import type { Warning } from "../../base.ts";
import { readConfig } from "../../builtins/python/configparser.ts";
import { cleanText, dataSpan, refuse } from "../../data/formats/reading.ts";
import type { Inputs } from "../../job/inputs.ts";
import { Deferred, type Value } from "../../value/mod.ts";

export interface Config {
  /** The value of `ansible_managed`. */
  readonly managed?: Value;
  /** The folders in which roles are looked for by name, in order. */
  readonly roleFolders: readonly string[];
  /** The folders that hold collections, each as `NAMESPACE/NAME`. */
  readonly collectionFolders: readonly string[];
  /** The endings of the files that a folder of inventories leaves out. */
  readonly ignoredEndings: readonly string[];
}

const IGNORED_ENDINGS = ".pyc,.pyo,.swp,.bak,~,.rpm,.md,.txt,.rst,.orig,.ini,.cfg,.retry";
const ON = /^(?:true|t|yes|y|on|1)$/i;
/** The settings that inlay does not follow, each with the values under which Ansible's variables differ. */
const UNFOLLOWED = {
  hash_behaviour: /^merge$/,
  jinja2_native: ON,
  private_role_vars: ON,
  precedence: /./,
  force_valid_group_names: /^(?:always|silently)$/,
};

export function readAnsibleConfig(inputs: Inputs, warn: (warning: Warning) => void): Config {
  const path = "ansible.cfg";
  const text = inputs.lookForOptional(path)?.kind === "file" ? cleanText(inputs.template({ path }).text) : "";
  // Within a line, only ";" starts a comment.
  const file = { name: path, text: text.replace(/[ \t];.*/g, ""), secret: true };
  const settings = readConfig(file).get("defaults");
  const get = (key: string): string | undefined => settings?.get(key)?.replace(/^(["'])(.*)\1$/s, "$2");
  const offsetOf = (key: string): number => Math.max(0, file.text.search(new RegExp(`^${key}\\b`, "im")));
  const foldersIn = (list = ""): string[] => list.split(":").filter(Boolean);

  for (const [key, values] of Object.entries(UNFOLLOWED)) {
    if (!values.test(get(key) ?? "")) continue;
    warn({
      name: "ansible-cfg",
      message: `inlay does not follow "${key}", so variables may have other values than in Ansible`,
      span: dataSpan(file, offsetOf(key)),
      hint: "compare a result with Ansible's; if they agree, pass -Wno-ansible-cfg",
    });
  }
  const managed = get("ansible_managed");
  const refuseManaged = (): never =>
    refuse(
      file,
      offsetOf("ansible_managed"),
      '"ansible_managed" has fields, such as {file} or %Y, that only a run of Ansible can fill in',
      "give its text with -D ansible_managed=TEXT",
    );
  return {
    managed: /[{}%]/.test(managed ?? "") ? new Deferred(refuseManaged) : managed,
    roleFolders: ["roles", ...foldersIn(get("roles_path"))],
    collectionFolders: ["collections", ...foldersIn(get("collections_path") ?? get("collections_paths"))]
      .map((folder) => folder.replace(/(?:\/ansible_collections)?\/*$/, "/ansible_collections")),
    ignoredEndings: (get("inventory_ignore_extensions") ?? IGNORED_ENDINGS).match(/[^\s,]+/g) ?? [],
  };
}
