// `inlay --ansible` against Debian's ansible-core 2.14: its templar in one process, or the much slower real playbook.
import { Buffer } from "node:buffer";
import { dirname } from "node:path";
import { runInlay } from "../../tests/compat/in_process.ts";
import type { Chance } from "../differential/chance.ts";
import { ansibleRole, type RoleFiles } from "./ansible_roles.ts";
import type { Peer, Trial } from "./peer.ts";

interface Outcome {
  readonly output?: string;
  readonly error?: string;
}

/** Renders the role in each of `folders`, which lie in `root`. */
type Oracle = (folders: string[], root: string) => Outcome[];

const ENV = { GREETING: "hello", BRACES: "{{ 1 }}", LISTED: "[1, 2]" };

/** The errors, Ansible's or inlay's, that show one of the differences which docs/ansible.md lists. */
const KNOWN = /unhashable type: 'set'|spells a Python set|cannot write one datetime twice/;

export function run(command: string, args: string[], cwd: string, more: Record<string, string> = {}): string {
  const env = { ...ENV, ...more, LC_ALL: "C.UTF-8" };
  return new TextDecoder().decode(new Deno.Command(command, { args, cwd, env, stdin: "null" }).outputSync().stdout);
}

export const templar: Oracle = (folders, root) =>
  JSON.parse(run("/usr/bin/python3", [`${import.meta.dirname}/ansible_oracle.py`, ...folders], root));

export const playbook: Oracle = (folders, root) => {
  const plays = folders.map((folder) => {
    const task = { template: { src: "main.j2", dest: `${folder}/out` }, ignore_errors: true };
    write(`${folder}/roles/r/tasks/main.yml`, JSON.stringify([task]));
    write(`${folder}/play.yml`, JSON.stringify([{ hosts: "localhost", gather_facts: false, roles: ["r"] }]));
    return { import_playbook: `${folder}/play.yml` };
  });
  write(`${root}/all.yml`, JSON.stringify(plays));
  run("ansible-playbook", ["-c", "local", "all.yml"], root);
  return folders.map((folder) => {
    const isWritten = Array.from(Deno.readDirSync(folder)).some(({ name }) => name === "out");
    return isWritten ? { output: Deno.readTextFileSync(`${folder}/out`) } : { error: "the task failed" };
  });
};

export function write(path: string, text: string): void {
  Deno.mkdirSync(dirname(path), { recursive: true });
  Deno.writeTextFileSync(path, text);
}

/** Both outcomes for each role. A warning of inlay's is part of its detail. */
export async function* compareRoles(roles: RoleFiles[], oracle: Oracle): AsyncIterable<Trial> {
  const root = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "inlay-" }));
  try {
    const folders = roles.map((files, i) => {
      for (const [path, text] of Object.entries(files)) write(`${root}/${i}/roles/r/${path}`, text);
      return `${root}/${i}`;
    });
    for (const [i, { output, error = "" }] of oracle(folders, root).entries()) {
      const ours = await runInlay(["--ansible", "roles/r/templates/main.j2"], { env: ENV, folder: folders[i] });
      if (KNOWN.test(error + ours.stderr) || output?.includes("AnsibleUndefined(")) continue;
      yield {
        input: JSON.stringify(roles[i]),
        theirs: output === undefined ? "error" : JSON.stringify(output),
        ours: ours.code === 0 ? JSON.stringify(Buffer.from(ours.stdout, "latin1").toString()) : "error",
        refused: output === undefined,
        detail: error || ours.stderr.split("\n")[0],
      };
    }
  } finally {
    Deno.removeSync(root, { recursive: true });
  }
}

export function ansiblePeer(oracle: Oracle): Peer {
  return (chance: Chance, count) => compareRoles(Array.from({ length: count }, () => ansibleRole(chance)), oracle);
}
