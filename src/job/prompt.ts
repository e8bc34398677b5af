// `--prompt`: which names to ask for, and what becomes of the answers.
import type { Engine } from "../engine/engine.ts";
import type { Data } from "../engine/settings.ts";
import { InlayError, type Source } from "../base.ts";
import { UndefinedError, type Value } from "../value/mod.ts";
import { storeAnswers } from "./answers.ts";
import type { Inputs } from "./inputs.ts";
import type { Job } from "./job.ts";
import { askFor, holdsSecret, looksSecret } from "./questions.ts";
import { optionalNames, survey } from "./reach.ts";

/** Each name that a job has asked for, and the answer if there was one. A later round of --watch does not ask again. */
const askedBy = new WeakMap<Job, Map<string, Value | undefined>>();

/** The data, under what was typed for it. */
export class Prompter implements Data {
  readonly #asked: Map<string, Value | undefined>;
  /** Why the questions ended early. The other templates of a folder then ask no more. */
  #ended: InlayError | undefined;

  constructor(
    readonly job: Job,
    readonly inputs: Inputs,
    readonly below: Data,
    readonly isTagged: (name: string) => boolean,
  ) {
    askedBy.set(job, this.#asked = askedBy.get(job) ?? new Map());
  }

  get(name: string): Value | undefined {
    const answer = this.#asked.get(name);
    return answer !== undefined ? answer : this.below.get(name);
  }

  keys(): Set<string> {
    const answered = [...this.#asked].flatMap(([name, answer]) => answer === undefined ? [] : name);
    return new Set([...this.below.keys(), ...answered]);
  }

  /** Asks for what `source` is known to need, and then for whatever else its render turns out to lack. */
  async around(engine: Engine, source: Source, render: () => Promise<string>): Promise<string> {
    const { names, nodes } = await survey(engine, source);
    const known = new Set(this.below.keys());
    const isNew = (name: string): boolean => !this.#asked.has(name);
    const wanted = names.filter((name) => isNew(name) && (this.job.prompt === "always" || !known.has(name)));
    await this.#ask(wanted, known, optionalNames(nodes));
    for (;;) {
      try {
        return await render();
      } catch (error) {
        const lacking = undefinedNames(error).filter((name) => isNew(name) && !known.has(name));
        if (lacking.length === 0) throw error;
        await this.#ask(lacking, known, new Set());
      }
    }
  }

  async #ask(names: readonly string[], known: Set<string>, optional: Set<string>): Promise<void> {
    if (names.length === 0) return;
    if (this.#ended) throw new InlayError("io", this.#ended.message);
    const { host } = this.inputs;
    if (!await host.canAsk()) {
      throw new InlayError("io", `there is no terminal to ask for ${names.map((name) => `"${name}"`).join(", ")}`, {
        hint: this.job.prompt === "always" ? "leave out --prompt always" : "give the values with -D or --answers",
      });
    }
    const storable = new Map<string, Value>();
    for (const name of names) {
      const isOptional = !known.has(name) && optional.has(name);
      const note = isOptional ? "optional" : known.has(name) && this.isTagged(name) ? "from its tag" : undefined;
      const typed = await askFor(host, { name, note, current: note ? undefined : this.below.get(name) })
        .catch((error) => Promise.reject(this.#ended = error));
      this.#asked.set(name, typed !== undefined || known.has(name) || isOptional ? typed : "");
      if (typed !== undefined && !looksSecret(name) && !holdsSecret(typed)) storable.set(name, typed);
    }
    const { answers, check, diff } = this.job;
    if (answers !== undefined && storable.size > 0 && !check && !diff) {
      await storeAnswers(answers, storable, this.inputs);
    }
  }
}

/** The top-level names that a failed render found undefined. */
function undefinedNames(error: unknown): string[] {
  const names = (error instanceof InlayError ? [error, ...error.others] : []).flatMap((each) => {
    const { key, owner } = each instanceof UndefinedError ? each.absence : {};
    return typeof key === "string" && owner === undefined ? key : [];
  });
  return [...new Set(names)].sort();
}
