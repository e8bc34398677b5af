// `inlay --inventory` against `ansible-playbook`. The connection is always local, so no host is contacted.
import { Buffer } from "node:buffer";
import { runInlay } from "../../tests/compat/in_process.ts";
import { run, write } from "./ansible.ts";
import { ansibleProject, type Project } from "./ansible_projects.ts";
import type { Peer } from "./peer.ts";

const LOCAL = ["-c", "local", "-e", "ansible_connection=local"];
const SETTINGS = {
  ANSIBLE_CACHE_PLUGIN: "jsonfile",
  ANSIBLE_CACHE_PLUGIN_CONNECTION: "facts",
  ANSIBLE_INVENTORY_ANY_UNPARSED_IS_FAILED: "true",
};
/** `debug` starts no module for each host, so it is much quicker than `template`. */
const TASK = { debug: { msg: "rendered:{{ lookup('template', 't.j2', convert_data=false) | b64encode }}" } };

const flagsFor = (name: string, values: readonly string[]): string[] => values.flatMap((value) => [name, value]);
/** The lines of all hosts' results, whatever the order of the hosts. */
const inOrder = (results: string[]): string => results.sort().join("") || "error";

function playbookResult({ inventories, limit, roles }: Project, folder: string): string {
  write(`${folder}/roles/app/tasks/main.yml`, JSON.stringify([TASK]));
  write(`${folder}/play.yml`, JSON.stringify([{ hosts: "all", gather_facts: false, roles: [...roles, "app"] }]));
  const args = [...LOCAL, ...flagsFor("-i", inventories), ...limit ? [`--limit=${limit}`] : [], "play.yml"];
  const printed = run("ansible-playbook", args, folder, SETTINGS);
  return inOrder(
    Array.from(printed.matchAll(/"rendered:(.*)"/g), ([, text]) => Buffer.from(text, "base64").toString()),
  );
}

/** Replaces the inventories by what `ansible-inventory --list` prints of them. Ansible reads that through a script. */
function useListing({ inventories }: Project, folder: string): void {
  write(`${folder}/listed/hosts.json`, run("ansible-inventory", [...flagsFor("-i", inventories), "--list"], folder));
  Deno.writeTextFileSync(`${folder}/listed/script`, "#!/bin/sh\ncat listed/hosts.json\n", { mode: 0o755 });
}

export const inventoryPeer: Peer = async function* (chance, count) {
  for (let i = 0; i < count; i++) {
    const project = ansibleProject(chance);
    const isListed = chance.odds(0.15);
    const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "inlay-" }));
    try {
      for (const [path, text] of Object.entries(project.files)) write(`${folder}/${path}`, text);
      if (isListed) useListing(project, folder);
      const theirs = playbookResult(isListed ? { ...project, inventories: ["listed/script"] } : project, folder);
      const { code, stdout, stderr } = await runInlay([
        "roles/app/templates/t.j2",
        ...flagsFor("--inventory", isListed ? ["listed/hosts.json"] : project.inventories),
        ...flagsFor("--role", project.roles.map((role) => `roles/${role}`)),
        ...project.limit ? [`--limit=${project.limit}`] : [],
        "--facts=facts",
      ], { folder });
      const results = code === 0 ? Buffer.from(stdout, "latin1").toString().split(/(?<=\]\n)(?=\[)/) : [];
      const input = JSON.stringify({ ...project, isListed });
      yield { input, theirs, ours: inOrder(results), refused: theirs === "error", detail: stderr.split("\n")[0] };
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  }
};
