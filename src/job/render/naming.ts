// Outputs whose names are templates: -o under --for, and a folder's names under --render-names.
import type { Source } from "../../base.ts";
import { Engine } from "../../engine/engine.ts";
import { forValues, type Settings, type Variables } from "../../engine/settings.ts";
import { str } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";
import { type Job, templateEnding } from "../job.ts";
import { asJinja } from "../../setup/settings.ts";
import { LoopHead } from "./loop.ts";
import type { Needs } from "../../engine/needs.ts";
import { OutputPaths, refuse } from "./output_paths.ts";

/** A name that holds tags. If its last part starts with a tag, `ending` is the first text there that starts with a dot. */
interface NameTemplate {
  readonly source: Source;
  readonly engine: Engine;
  readonly ending: string | undefined;
}

/** White space that is next to an ending, a slash or an end of the name, as in `sw2 .cfg`. */
const STRAY_SPACE = /\s(?:\.\w+)?(?:\/|$)|(?:^|\/)\s/;

function engineForNames(settings: Settings): Engine {
  return new Engine({
    ...settings,
    // Under `--undefined keep`, a kept tag would end up in the file's name.
    undefined: settings.undefined === "keep" ? "error" : settings.undefined,
    // None prints as nothing, so that no file is called "None".
    show: (value) => value === null ? "" : (settings.syntax.rules?.print ?? str)(value),
  });
}

/** Names the outputs of one task. Data may choose a name, but never a place outside the folder that -o spells out. */
export class Naming {
  readonly head: LoopHead | undefined;
  /** The folders at the start of -o that hold no tag, with their last slash. Absent for stdout. */
  readonly #fixed: string | undefined;
  /** The rest of -o. */
  readonly #rest: NameTemplate | undefined;
  readonly #engines: readonly Engine[];
  readonly #names = new Map<string, NameTemplate | undefined>();
  readonly #paths: OutputPaths | undefined;

  constructor(readonly job: Job, readonly output: string | undefined, { settings }: Engine, inputs: Inputs) {
    this.head = job.loop === undefined ? undefined : new LoopHead(job.loop, settings, job.spread);
    this.#engines = [forValues(settings), asJinja(settings)].map(engineForNames);
    if (output === undefined) return;
    const rest = this.head && this.#template("-o", output, this.#engines);
    const [first] = rest?.engine.parse(rest.source).body ?? [];
    this.#fixed = rest
      ? output.slice(0, first?.type === "text" && first.start === 0 ? first.end : 0).replace(/[^/\\]*$/, "")
      : output;
    this.#rest = rest;
    this.#paths = new OutputPaths(this.fixedFolder!, inputs);
  }

  /** The folder that holds every output. */
  get fixedFolder(): string | undefined {
    return this.#fixed === "" ? "." : this.#fixed;
  }

  /** The names that the loop gives to each template. */
  get bound(): string[] {
    return this.head?.bound ?? [];
  }

  /** The templates that make the name of a file's output. */
  templatesOf(relative: string | undefined): NameTemplate[] {
    const parts = relative?.split("/").map((part) => this.#nameTemplate(part)) ?? [];
    return [this.#rest, ...parts].filter((name) => name !== undefined);
  }

  addTo(needs: Needs, relative: string | undefined): void {
    if (this.head) needs.add(this.head.source, this.head.engine);
    for (const { source, engine } of this.templatesOf(relative)) needs.add(source, engine, this.bound);
  }

  /** A file's output path for the item in `names`: `undefined` for stdout, and `null` if the file is left out. */
  pathOf(
    { relative, copy: isCopy }: { relative?: string; copy?: boolean },
    names: Variables,
  ): string | undefined | null {
    if (this.#fixed === undefined) return undefined;
    const parts = this.#rest ? [this.#render(this.#rest, names).slice(this.#fixed.length)] : [];
    for (const part of relative?.split("/") ?? []) {
      const template = this.#nameTemplate(part);
      const name = template ? this.#render(template, names) : part;
      if (template && name.trim() === "") return null;
      if (template && templateEnding(name, this.job.extensions) && !templateEnding(part, this.job.extensions)) {
        if (isCopy) {
          refuse(name, "ends like a template's, but its file would only be copied: put the ending after the last tag");
        }
      }
      parts.push(name);
    }
    // Only -o itself, where it names a folder, may end in a slash.
    if (this.#rest && relative !== undefined && /[/\\]$/.test(this.output!)) parts[0] = parts[0].slice(0, -1);
    const inner = parts.join("/");
    const path = inner === "" && !this.#rest ? this.#fixed : this.#fixed.replace(/[^/\\]$/, "$&/") + inner;
    this.#paths!.claim(path, parts.length > 0 ? inner : undefined);
    return path;
  }

  /** Fails if an output would replace an input. Call after all renders, when every input is known. */
  checkInputs(): void {
    this.#paths?.checkInputs();
  }

  #nameTemplate(part: string): NameTemplate | undefined {
    if (!this.job.renderNames) return undefined;
    if (!this.#names.has(part)) this.#names.set(part, this.#template("<name>", part, this.#engines.slice(0, 1)));
    return this.#names.get(part);
  }

  /** `text` as a template of the first engine that finds a tag in it. */
  #template(name: string, text: string, engines: readonly Engine[]): NameTemplate | undefined {
    const source = { name, text };
    let fault: unknown;
    for (const engine of engines) {
      try {
        const { body } = engine.parse(source);
        if (body.every(({ type }) => type === "text") && engine.render(engine.compile(source), new Map()) === text) {
          continue;
        }
        const cut = body.findLastIndex((node) => node.type === "text" && node.text.includes("/"));
        const startsWithTag = cut < 0 ? body[0]?.type !== "text" : text[body[cut].end - 1] === "/";
        const dotted = body.slice(cut + 1).find((node) => node.type === "text" && node.text[0] === ".");
        return { source, engine, ending: startsWithTag && dotted?.type === "text" ? dotted.text : undefined };
      } catch (error) {
        fault ??= error;
      }
    }
    if (fault) throw fault;
  }

  #render({ source, engine, ending }: NameTemplate, names: Variables): string {
    const name = engine.render(engine.compile(source), names);
    const last = name.slice(name.lastIndexOf("/") + 1).trimStart();
    const isBare = ending === "." ? last.lastIndexOf(".") === 0 : ending !== undefined && last.startsWith(ending);
    if (isBare) refuse(name, "is empty before its ending");
    if (
      STRAY_SPACE.test(name) && !STRAY_SPACE.test(source.text.replace(/\{[{%].*?[%}]\}/gs, "x")) && name.trim() !== ""
    ) {
      engine.settings.warn?.({
        name: "stray-space",
        message: "a value has put white space at the end of a name, or of a part of it",
        span: { source, start: 0, end: source.text.length },
        hint: 'remove the space from the data, or use "| trim"',
      });
    }
    return name;
  }
}
