import { type Dict, dictGet, dictHas, equals, isDict, truthy, type Value } from "../../value/mod.ts";
import { type Builtin, test, toDict } from "../params.ts";

function field(result: Dict, key: string): Value {
  return dictHas(result, key) ? dictGet(result, key)! : false;
}

function changed(result: Dict): Value {
  const rounds = dictGet(result, "results");
  if (dictHas(result, "changed") || !Array.isArray(rounds) || !isDict(rounds[0])) return field(result, "changed");
  return rounds.some((round) => truthy(field(toDict(round, 'each of "results"'), "changed")));
}

/** A task that did not run in the background has no such key, and is long past that stage. */
function reached(result: Dict, stage: string): boolean {
  return !dictHas(result, stage) || equals(field(result, stage), 1);
}

function resultTest(names: string, what: string, sample: string, run: (result: Dict) => Value): Builtin {
  const [name, ...aliases] = names.split(" ");
  return test({
    name,
    aliases,
    doc: `Whether the result of an Ansible task, a dict, says that ${what}.`,
    example: [`{{ ${sample} is ${name} }}`, "True"],
    run: (result) => run(toDict(result, `the subject of "${name}"`)),
  });
}

export const heading = "Ansible: results of tasks";
export const builtins: Builtin[] = [
  resultTest("failed failure", "it failed", `{"failed": true}`, (result) => field(result, "failed")),
  resultTest("succeeded success successful", "it did not fail", "{}", (result) => !truthy(field(result, "failed"))),
  resultTest("changed change", "it, or a round of its loop, made a change", `{"changed": true}`, changed),
  resultTest("skipped skip", "it was skipped", `{"skipped": true}`, (result) => field(result, "skipped")),
  resultTest("unreachable", "its host was down", `{"unreachable": true}`, (result) => field(result, "unreachable")),
  resultTest("reachable", "its host was up", "{}", (result) => !truthy(field(result, "unreachable"))),
  resultTest("started", "it has started", `{"started": 1}`, (result) => reached(result, "started")),
  resultTest("finished", "it has finished", `{"finished": 1}`, (result) => reached(result, "finished")),
];
