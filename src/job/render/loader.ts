import type { Files } from "../../engine/builtin.ts";
import type { Loader, Settings } from "../../engine/settings.ts";
import { withLoader } from "../../setup/settings.ts";
import { closest, InlayError, type Source } from "../../base.ts";
import { withoutMark } from "../../text/encoding.ts";
import { Inputs } from "../inputs.ts";
import type { Job, Task } from "../job.ts";

/** `settings` with the loader by which the templates of `task` find the files that they name. */
export function settingsForTask(
  settings: Settings,
  { profile, includeDirs }: Job,
  task: Task,
  inputs: Inputs,
): Settings {
  const loader = profile?.loader
    ? profile.loader(inputs, task)
    : new FileLoader(inputs, [inputs.folderOf(task.input), ...includeDirs]);
  return withLoader(settings, loader, profile);
}

/**
 * Finds includes in the given folders, and then beside the including file. Reads nothing outside those folders and the
 * working folder.
 */
export class FileLoader implements Loader {
  readonly #sources = new Map<string, Source>();
  /** The result of each search, and the paths that it looked at. */
  readonly #answers = new Map<string, { source?: Source; looked: Inputs }>();
  #allowed: string[] | undefined;

  constructor(readonly inputs: Inputs, readonly folders: readonly string[]) {}

  load(name: string, from: Source, ahead = false): Source | undefined {
    if (name === "" || name.includes("\0")) return undefined;
    // Searches are cached, as the templates of a folder mostly ask for the same few files.
    const key = `${from.path?.replace(/[^/\\]*$/, "")}\0${name}`;
    let answer = this.#answers.get(key);
    try {
      if (!answer) {
        answer = { looked: new Inputs(this.inputs.host, this.inputs.encoding) };
        answer.source = this.#search(name, from, answer.looked);
        this.#answers.set(key, answer);
      }
      return answer.source;
    } finally {
      if (!ahead) this.inputs.adopt(answer!.looked);
    }
  }

  #search(name: string, from: Source, looked: Inputs): Source | undefined {
    const candidates = this.#candidates(name, from);
    const { host } = this.inputs;
    let refused = 0;
    for (const path of candidates) {
      const known = this.#sources.get(path);
      if (known) {
        looked.look(path);
        looked.opened.add(path);
        return known;
      }
      // A path outside the allowed folders is not even looked at, so that a template cannot learn whether it exists.
      if (!this.#allows(host.paths.resolve(host.cwd(), path))) refused++;
      else if (looked.look(path)?.kind === "file") {
        if (!this.#allows(host.realPath(path))) throw outside(`"${name}" is a link that leads`);
        const source = readIncluded(looked, path);
        this.#sources.set(path, source);
        return source;
      }
    }
    // `/etc/x` is meant as a path on the disk, and `/partials/x` as one on the search path.
    const isOnDisk = refused > 0 && name[0] === "/" && this.#mayExist(/^\/+[^/]*/.exec(name)![0]);
    if (refused === candidates.length || isOnDisk) throw outside(`"${name}" is`);
    for (const path of looked.seen.keys()) looked.lookForOptional(path);
    return undefined;
  }

  #mayExist(path: string): boolean {
    try {
      return this.inputs.host.stat(path) !== undefined;
    } catch {
      // Deno may have no permission to look.
      return true;
    }
  }

  readonly files: Files = {
    allows: (path) => this.#allows(this.files.resolve(path)),
    resolve: (path, folder = ".") => {
      const { host } = this.inputs;
      return host.paths.resolve(host.paths.resolve(host.cwd(), folder), path);
    },
    kindOf: (path) => {
      if (path === "" || path.includes("\0")) return undefined;
      if (!this.files.allows(path)) throw outside(`"${path}" is`);
      const kind = this.inputs.lookForOptional(this.#asNamed(path))?.kind;
      if (kind && !this.#allows(this.inputs.host.realPath(path))) throw outside(`"${path}" is a link that leads`);
      return kind;
    },
    realPath: (path) => {
      const { host } = this.inputs;
      return path.split("/").reduce((folder, name) => {
        const next = host.paths.join(folder, name);
        if (host.lstat(next)?.kind !== "link") return next;
        if (!this.#allows(next)) throw outside(`"${next}" is a link`);
        // This notes the link as an input, and fails if it leads outside.
        this.files.kindOf(next);
        return host.realPath(next);
      }, path[0] === "/" ? "/" : host.realPath(host.cwd()));
    },
    list: (path) => this.files.kindOf(path) === "folder" ? this.inputs.host.readDir(path).map(({ name }) => name) : [],
    read: (path) => {
      if (this.files.kindOf(path) !== "file") throw new InlayError("not-found", `cannot find "${path}"`);
      return this.inputs.template({ path: this.#asNamed(path) });
    },
  };

  /** Makes a path within the working folder relative, as a Makefile would name it. */
  #asNamed(path: string): string {
    const { host } = this.inputs;
    const isInside = host.paths.isAbsolute(path) && host.paths.isInside(host.cwd(), path);
    return isInside ? host.paths.relative(host.cwd(), path) || "." : path;
  }

  explain = (name: string, from: Source): string => {
    const { host } = this.inputs;
    const { paths } = host;
    const base = paths.basename(name);
    for (const folder of this.#candidates(name, from).map((path) => paths.dirname(path))) {
      if (name.includes("\0") || !this.#allows(paths.resolve(host.cwd(), folder))) continue;
      const near = host.stat(folder)?.kind === "folder" &&
        closest(base, host.readDir(folder).map((entry) => entry.name));
      if (near) return `did you mean "${name.slice(0, name.lastIndexOf(base))}${near}"?`;
    }
    const searched = this.#searched(from).map((folder) => {
      return `"${folder}"${host.stat(folder)?.kind === "folder" ? "" : " (no such folder)"}`;
    });
    return `looked in ${searched.join(", ")}; add a folder with -I`;
  };

  #searched({ path }: Source): string[] {
    const beside = path !== undefined && this.inputs.host.stat(path)?.kind === "file";
    return [...new Set(beside ? [...this.folders, this.inputs.host.paths.dirname(path)] : this.folders)];
  }

  #candidates(name: string, from: Source): string[] {
    const { paths } = this.inputs.host;
    // As in Jinja2, a leading slash counts for nothing on the search path.
    const searched = this.#searched(from).map((folder) => paths.join(folder, name));
    if (!paths.isAbsolute(name)) return searched;
    return [...name[0] === "/" ? searched : [], paths.normalize(name)];
  }

  #allows(absolute: string): boolean {
    const { host } = this.inputs;
    this.#allowed ??= [
      host.cwd(),
      ...this.folders.flatMap((folder) => {
        return host.stat(folder) ? [host.paths.resolve(host.cwd(), folder), host.realPath(folder)] : [];
      }),
    ];
    return this.#allowed.some((folder) => host.paths.isInside(folder, absolute));
  }
}

/** Reads an included file, without its byte-order mark, which would land in the middle of the output. */
export function readIncluded(inputs: Inputs, path: string): Source {
  const source = inputs.template({ path });
  return { ...source, text: withoutMark(source.text) };
}

function outside(subject: string): InlayError {
  return new InlayError("permission", `${subject} outside the folders that templates may read`, {
    hint: "allow its folder with -I",
  });
}
