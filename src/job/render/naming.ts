// Outputs whose names are templates: -o under --for, and a folder's names under --render-names.
import { InlayError, type Source } from "../../base.ts";
import { Engine } from "../../engine/engine.ts";
import type { Variables } from "../../engine/settings.ts";
import type { Inputs } from "../inputs.ts";
import type { Job } from "../job.ts";
import { asJinja, LoopHead } from "./loop.ts";
import type { Needs } from "./needs.ts";

/** A name that holds tags. `tail` is its text after the last, if the name starts with one. */
interface NameTemplate {
  readonly source: Source;
  readonly engine: Engine;
  readonly tail: string | undefined;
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
  readonly #made = new Set<string>();
  readonly #checkedFolders = new Set<string>();
  #read: Set<string> | undefined;

  constructor(readonly job: Job, readonly output: string | undefined, { settings }: Engine, readonly inputs: Inputs) {
    this.head = job.loop === undefined ? undefined : new LoopHead(job.loop, settings);
    const plain = {
      escape: "none",
      escaper: undefined,
      placer: undefined,
      autoIndent: false,
      finish: undefined,
    } as const;
    // A tag that is kept as it is written makes no name.
    const strict = settings.undefined === "keep" ? { undefined: "error" } as const : {};
    this.#engines = [{ ...settings, ...plain }, asJinja(settings)].map((each) => new Engine({ ...each, ...strict }));
    if (output === undefined) return;
    const rest = this.head && this.#template("-o", output, this.#engines);
    const [first] = rest?.engine.parse(rest.source).body ?? [];
    this.#fixed = rest ? output.slice(0, first.type === "text" ? first.end : 0).replace(/[^/\\]*$/, "") : output;
    this.#rest = rest;
  }

  /** The folder that holds every output. */
  get fixedFolder(): string | undefined {
    return this.#fixed === "" ? "." : this.#fixed;
  }

  /** The names that the loop gives to each template. */
  get bound(): string[] {
    return this.head?.bound ?? [];
  }

  addTo(needs: Needs, relative: string | undefined): void {
    if (this.head) needs.add(this.head.source, this.head.engine);
    for (const name of [this.#rest, ...relative?.split("/").map((part) => this.#nameTemplate(part)) ?? []]) {
      if (name) needs.add(name.source, name.engine, this.bound);
    }
  }

  /** The output of a file for the item that `names` show: `undefined` for stdout, and `null` if it is left out. */
  pathOf(relative: string | undefined, names: Variables): string | undefined | null {
    if (this.#fixed === undefined) return undefined;
    const parts = this.#rest ? [this.#render(this.#rest, names).slice(this.#fixed.length)] : [];
    for (const part of relative?.split("/") ?? []) {
      const template = this.#nameTemplate(part);
      const name = template ? this.#render(template, names) : part;
      if (template && name.trim() === "") return null;
      parts.push(name);
    }
    // Only -o itself, where it names a folder, may end in a slash.
    if (this.#rest && relative !== undefined && /[/\\]$/.test(this.output!)) parts[0] = parts[0].slice(0, -1);
    const inner = parts.join("/");
    const path = inner === "" && !this.#rest ? this.#fixed : this.#fixed.replace(/[^/\\]$/, "$&/") + inner;
    if (parts.length > 0) this.#checkWithin(inner, path);
    this.#claim(path);
    return path;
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
        const lastName = body.slice(body.findLastIndex((node) => node.type === "text" && node.text.includes("/")) + 1);
        const [start, end] = [body.at(-lastName.length - 1), lastName.at(-1)];
        const startsWithTag = lastName[0]?.type === "print" && (start?.type !== "text" || start.text.endsWith("/"));
        return { source, engine, tail: startsWithTag && end?.type === "text" ? end.text : undefined };
      } catch (error) {
        fault ??= error;
      }
    }
    if (fault) throw fault;
  }

  #render({ source, engine, tail }: NameTemplate, names: Variables): string {
    const name = engine.render(engine.compile(source), names);
    if (tail?.[0] === "." && (name === tail || name.endsWith(`/${tail}`))) refuse(name, "is empty before its ending");
    return name;
  }

  /** Fails unless `inner` stays within the fixed folder, by its text and by the links on the disk. */
  #checkWithin(inner: string, path: string): void {
    const { host } = this.inputs;
    const parts = inner.replaceAll(host.paths.separator, "/").split("/");
    if (/[\0-\x1f]/.test(inner)) refuse(path, "holds a control character");
    if (host.paths.isAbsolute(inner) || (host.os === "windows" && inner.includes(":"))) refuse(inner, "is absolute");
    if (parts.some((part) => part.trim() === "") || parts.at(-1) === ".") {
      refuse(path, "is empty, or has an empty part");
    }
    if (parts.includes("..")) refuse(path, `leads out of "${this.fixedFolder}"`);
    let at = this.fixedFolder!;
    for (const part of parts) {
      if (this.#checkedFolders.has(at = `${at}/${part}`)) continue;
      const kind = host.lstat(at)?.kind;
      if (kind === undefined) return;
      if (
        kind === "link" && !(host.stat(at) && host.paths.isInside(host.realPath(this.fixedFolder!), host.realPath(at)))
      ) {
        refuse(path, `leads out of "${this.fixedFolder}" by a link`);
      }
      if (kind === "folder") this.#checkedFolders.add(at);
    }
  }

  /** Fails if another output has this name, or if a name that the data chose is that of an input. */
  #claim(path: string): void {
    const { host, seen } = this.inputs;
    const absolute = (each: string): string => host.paths.resolve(host.cwd(), each);
    const key = host.paths.normalize(path);
    if (this.#made.has(key)) {
      const hint = this.head ? "put something that tells the items apart into -o" : "two names render to the same";
      throw new InlayError("render", `"${path}" would be made twice`, { hint });
    }
    this.#made.add(key);
    this.#read ??= new Set([...seen].filter(([, info]) => info?.kind === "file").map(([each]) => absolute(each)));
    if (this.#read.has(absolute(path))) refuse(path, "is that of an input");
  }
}

function refuse(name: string, problem: string): never {
  throw new InlayError("render", `the output's name ${JSON.stringify(name)} ${problem}`);
}
