// Compares inlay with a program that it stands in for, on generated input. That program must be on PATH.
//   deno task differential:peers go|sprig|j2|envsubst|envsub|ansible|ansible-playbook|inventory [COUNT] [SEED]
import { Chance } from "../differential/chance.ts";
import { ansiblePeer, playbook, templar } from "./ansible.ts";
import { inventoryPeer } from "./ansible_inventory.ts";
import { commandPeer } from "./commands.ts";
import { goPeer, sprigPeer } from "./go.ts";
import { j2Case } from "./j2_cases.ts";
import type { Peer } from "./peer.ts";
import { envsubCase, envsubstCase } from "./substitution_cases.ts";

const MOST_SHOWN = 20;
const PEERS = new Map<string, Peer>([
  ["go", goPeer],
  ["sprig", sprigPeer],
  ["j2", commandPeer("j2", j2Case)],
  ["envsubst", commandPeer("envsubst", envsubstCase)],
  ["envsub", commandPeer("envsub", envsubCase)],
  ["ansible", ansiblePeer(templar)],
  ["ansible-playbook", ansiblePeer(playbook)],
  ["inventory", inventoryPeer],
]);

const [name, ...numbers] = Deno.args;
const [count = 500, seed = 1] = numbers.map(Number);
const peer = PEERS.get(name);
if (!peer || !Number.isInteger(count) || !Number.isInteger(seed)) {
  console.error(`usage: deno task differential:peers ${[...PEERS.keys()].join("|")} [COUNT] [SEED]`);
  Deno.exit(2);
}
const trials = await Array.fromAsync(peer(new Chance(seed), count));
const differing = trials.filter(({ theirs, ours }) => theirs !== ours).sort((a, b) => a.input.length - b.input.length);
for (const { input, theirs, ours, detail = "" } of differing.slice(0, MOST_SHOWN)) {
  console.log(`${input}\n  ${name}: ${theirs}\n  inlay: ${ours} ${detail}`);
}
const refused = trials.filter((trial) => trial.refused).length;
console.log(
  `${trials.length} cases from seed ${seed}, of which ${name} refuses ${refused}; ${differing.length} differ`,
);
Deno.exit(differing.length > 0 ? 1 : 0);
