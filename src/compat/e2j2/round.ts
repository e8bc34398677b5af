// One round of e2j2: render each template, write it or its error, and run the command.
import { formatError } from "../../cli/report.ts";
import { InlayError, positionOf, type Source } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { Inputs } from "../../job/inputs.ts";
import type { Reporter } from "../../job/job.ts";
import { produce } from "../../job/pipeline.ts";
import { saveOutputs } from "../../job/output/write.ts";
import { decodeTemplate } from "../../text/encoding.ts";
import type { Dict } from "../../value/mod.ts";
import { environmentOf } from "../shared/environment.ts";
import { jinjaMessage } from "../shared/jinja/failures.ts";
import { folderLoader } from "../shared/jinja/loaders.ts";
import { STOCK_TEXT, stockJob } from "../shared/jinja/stock.ts";
import { templateMarkers } from "./markers.ts";
import type { Options } from "./options.ts";
import { findTemplates } from "./search.ts";
import { resolveVariables } from "./tags.ts";

const NAME_WIDTH = 35;
const COLOURS = { success: 32, failed: 31, skipped: 33 };

export class Round {
  private constructor(
    readonly options: Options,
    readonly host: Host,
    readonly reporter: Reporter,
    readonly data: Dict,
  ) {}

  /** Resolves the variables, and warns of each tag that fails. */
  static async start(options: Options, host: Host, reporter: Reporter): Promise<Round> {
    const { env_whitelist = [...environmentOf(host).keys()], env_blacklist = [] } = options;
    const names = env_whitelist.filter((name) => !env_blacklist.includes(name));
    const { values, failures } = await resolveVariables(names, options, host);
    for (const [name, { message }] of failures) {
      host.writeStderr(`** WARNING: parsing ${name} failed with error: ${message} **\n`);
    }
    return new Round(options, host, reporter, values);
  }

  /** Whether every template succeeded. Each is written before the next is read, which may include it. */
  async renderAll(dry: boolean): Promise<boolean> {
    const { host } = this;
    let succeeded = true;
    let shownFolder: string | undefined;
    for (const path of findTemplates(this.options, host)) {
      const folder = host.paths.basename(path) === path ? undefined : host.paths.dirname(path);
      if (folder !== undefined && folder !== shownFolder) host.writeStderr(`\nIn: ${folder}\n`);
      shownFolder = folder;
      succeeded = await this.#renderOne(path, dry) && succeeded;
    }
    return succeeded;
  }

  /** Runs the command, if there is one and it is `due`. Gives false only if it ran and failed. */
  async runCommand(due: boolean): Promise<boolean> {
    const { host, options: { run } } = this;
    if (!run) return true;
    host.writeStderr(`\nRunning:\n   command: ${run.join(" ")} => ${due ? "" : `${this.#paint("skipped")}\n`}`);
    if (!due) return true;
    const { status, error, stdout, stderr } = await host.run(run[0], run.slice(1), { capture: true });
    const outcome = status === 0 ? this.#paint("success") : this.#failed(error?.message ?? `exit code ${status}`);
    host.writeStderr(`${outcome}\n${error ? "" : "\nOutput:\n"}`);
    host.writeStderr(stdout);
    host.writeStderr(stderr);
    return status === 0;
  }

  async #renderOne(path: string, dry: boolean): Promise<boolean> {
    const { host, options: { extension, stderr, stacktrace } } = this;
    const name = host.paths.basename(path);
    host.writeStderr(`   rendering: ${name.padEnd(NAME_WIDTH)} => `);
    if (name === extension || !name.endsWith(extension)) {
      host.writeStderr(`${this.#failed(`the name must be that of the output, and then ${extension}`)}\n`);
      return false;
    }
    const output = path.slice(0, -extension.length);
    let bytes: Uint8Array;
    try {
      bytes = await this.#render(path);
    } catch (error) {
      if (!(error instanceof InlayError)) throw error;
      const text = describe(error) + (stacktrace ? `\n\n${formatError(error)}` : "");
      host.writeStderr(`${this.#paint("failed")} ${stderr ? `=> ${text}\n` : " => "}`);
      if (!stderr) await this.#write(`${output}.err`, new TextEncoder().encode(text), path, dry);
      return false;
    }
    host.writeStderr(`${this.#paint("success")} => `);
    return this.#write(output, bytes, path, dry);
  }

  async #render(path: string): Promise<Uint8Array> {
    const { host, options } = this;
    const inputs = new Inputs(host, undefined);
    if (!inputs.look(path)) throw new InlayError("io", `Template ${host.paths.basename(path)} not found`);
    const pass = async (input: Source): Promise<Uint8Array> => {
      const job = stockJob({
        tasks: [{ input }],
        layers: [{ label: "the environment", value: this.data }],
        options: { ...STOCK_TEXT, keepTrailingNewline: true, ...templateMarkers(options, input.text) },
        // e2j2 takes Ansible's filters wherever they are installed.
        profile: { library: undefined, loader: () => folderLoader(inputs, [host.paths.dirname(path), "/"]) },
      });
      return (await produce(job, inputs, this.reporter)).results[0].bytes;
    };
    const first = await pass(inputs.template({ path }));
    // The first result may hold secrets, which no report may quote.
    return options.twopass
      ? pass({ name: `${path} (second pass)`, text: decodeTemplate(first, path), secret: true })
      : first;
  }

  async #write(path: string, bytes: Uint8Array, template: string, dry: boolean): Promise<boolean> {
    const { host } = this;
    host.writeStderr(`writing ${host.paths.basename(path).padEnd(NAME_WIDTH)} => `);
    try {
      const owner = this.options.copy_file_permissions ? host.stat(template) : undefined;
      if (!dry) await saveOutputs(host, [{ path, bytes, owner, mode: owner && owner.mode & 0o777 }]);
    } catch (error) {
      if (!(error instanceof InlayError)) throw error;
      host.writeStderr(`${this.#failed(error.message)}\n`);
      return false;
    }
    host.writeStderr(`${this.#paint(dry ? "skipped" : "success")}\n`);
    return true;
  }

  #failed(reason: string): string {
    return `${this.#paint("failed")} (${reason})`;
  }

  #paint(word: keyof typeof COLOURS): string {
    const { host, options } = this;
    return options.no_color || host.noColor || !host.isTerminal("stderr")
      ? word
      : `\x1b[${COLOURS[word]}m${word}\x1b[0m`;
  }
}

/** The text of an `.err` file. */
function describe(error: InlayError): string {
  const { kind, message, span, subject } = error;
  if (kind === "not-found" && subject) return `Template ${subject} not found`;
  if (kind !== "undefined" && kind !== "syntax") return message;
  return `failed with error: ${jinjaMessage(error)}${span ? ` at line: ${positionOf(span).line}` : ""}`;
}
