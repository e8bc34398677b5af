// `--prompt`: decides which names to ask for, and stores the answers.
import { InlayError, type Source } from "../../base.ts";
import { findNode } from "../../engine/ast.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Variables } from "../../engine/settings.ts";
import { variablesOf } from "../../engine/variables.ts";
import type { Ask } from "../../host/terminal/terminal.ts";
import type { Value } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";
import type { Job } from "../job.ts";
import type { Needs } from "../../engine/needs.ts";
import { pathOf } from "../render/paths_read.ts";
import { storeAnswers } from "./answers.ts";
import { askFor, holdsSecret, looksSecret } from "./questions.ts";

/** Each job's questions so far, with their answers, so that a later round of --watch does not ask again. */
const askedBy = new WeakMap<Job, Map<string, Value | undefined>>();

/** Asks for names, and lays the answers over the data. */
export class Prompter {
  /** The job's data without the answers, which shows the names that have values already. */
  #below!: Variables;
  readonly #asked: Map<string, Value | undefined>;
  /** The error that ended the questions early. The other templates of a folder then ask no more. */
  #ended: InlayError | undefined;
  /** The needs of the template that is being rendered. */
  #needs: Needs | undefined;
  /** Returns the function that asks a question, if there is a terminal. */
  #terminal: () => Ask | undefined = () => undefined;

  constructor(
    readonly job: Job,
    readonly inputs: Inputs,
    readonly isTagged: (name: string) => boolean,
    /** Gives an answer the type that a schema asks for. */
    readonly convert: (name: string, text: string) => Value = (_, text) => text,
  ) {
    askedBy.set(job, this.#asked = askedBy.get(job) ?? new Map());
  }

  /** The data `below`, with the answers laid over it. The first call passes the job's data; later calls, an item's. */
  over(below: Variables): Variables {
    this.#below ??= below;
    return { get: (name) => this.#get(name, below), keys: () => new Set([...below.keys(), ...this.#answered()]) };
  }

  #get(name: string, below: Variables): Value | undefined {
    const answer = this.#asked.get(name);
    if (answer !== undefined) return answer;
    const value = below.get(name);
    if (value !== undefined || this.#asked.has(name) || !this.#isNeededLate(name)) return value;
    this.#ask([name], new Set(), new Set());
    return this.#asked.get(name);
  }

  #answered(): string[] {
    return [...this.#asked].flatMap(([name, answer]) => answer === undefined ? [] : name);
  }

  /** Asks for the names that a template is known to need. */
  async askAhead(needs: Needs, given: readonly string[] = []): Promise<void> {
    const { engine, files } = this.#needs = needs;
    engine.running = new Set();
    this.#terminal = await this.inputs.host.terminal();
    const known = new Set(this.#below.keys());
    const wanted = needs.variables()
      .filter((name) =>
        !given.includes(name) && !this.#asked.has(name) && (this.job.prompt === "always" || !known.has(name))
      );
    this.#ask(wanted, known, optionalNames(files));
  }

  /** Whether `name` is required by a file that the render found by a computed name, and so was not asked for ahead. */
  #isNeededLate(name: string): boolean {
    if (this.#needs?.engine.mode !== "error") return false;
    const { engine, files } = this.#needs;
    const late = [...engine.running!].filter((file) => !files.has(file));
    return late.some((file) => variablesOf(engine, file).includes(name)) &&
      !optionalNames(late.map((file) => [file, engine])).has(name);
  }

  #ask(names: readonly string[], known: Set<string>, optional: Set<string>): void {
    if (names.length === 0) return;
    if (this.#ended) throw new InlayError("io", this.#ended.message);
    const ask = this.#terminal();
    if (!ask) {
      throw new InlayError("io", `there is no terminal to ask for ${names.map((name) => `"${name}"`).join(", ")}`, {
        hint: this.job.prompt === "always" ? "leave out --prompt always" : "give the values with -D or --answers",
      });
    }
    const storable = new Map<string, Value>();
    for (const name of names) {
      const isOptional = !known.has(name) && optional.has(name);
      const note = isOptional ? "optional" : known.has(name) && this.isTagged(name) ? "from its tag" : undefined;
      let typed: Value | undefined;
      try {
        typed = askFor(ask, { name, note, current: note ? undefined : this.#below.get(name) });
      } catch (error) {
        throw this.#ended = error as InlayError;
      }
      if (typeof typed === "string") typed = this.convert(name, typed);
      this.#asked.set(name, typed !== undefined || known.has(name) || isOptional ? typed : "");
      if (typed !== undefined && !looksSecret(name) && !holdsSecret(typed)) storable.set(name, typed);
    }
    const { answers, check, diff } = this.job;
    if (answers !== undefined && storable.size > 0 && !check && !diff) storeAnswers(answers, storable, this.inputs);
  }
}

/** The names for which `files` give a default, or which they test with `is defined`. */
function optionalNames(files: Iterable<[Source, Engine]>): Set<string> {
  const names = new Set<string>();
  findNode([...files].flatMap(([file, engine]) => engine.parse(file).body), (node) => {
    const path = node.type === "builtin" && /^(?:d|default|(?:un)?defined)$/.test(node.name) && pathOf(node.subject);
    if (path) names.add(path[0]);
    return false;
  });
  return names;
}
