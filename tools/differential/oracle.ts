import { fileURLToPath } from "node:url";
import type { Case, Outcome } from "./case.ts";

/** What the oracle says of itself when it starts. */
export interface Greeting {
  version: string;
  filter: string[];
  test: string[];
}

async function* linesOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let pending = "";
  for await (const chunk of stream) {
    const lines = (pending + decoder.decode(chunk, { stream: true })).split("\n");
    pending = lines.pop()!;
    yield* lines;
  }
}

/** One Python process that renders every case with Jinja2. */
export class Oracle {
  readonly #process = new Deno.Command("python3", {
    args: [fileURLToPath(new URL("./oracle.py", import.meta.url))],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  readonly #questions = this.#process.stdin.getWriter();
  readonly #answers = linesOf(this.#process.stdout);
  readonly greeting: Promise<Greeting> = this.#read();

  async #read<T>(): Promise<T> {
    const { done, value } = await this.#answers.next();
    if (done) throw new Error('python3 stopped; it needs Jinja2: "pip install Jinja2==3.1.6"');
    return JSON.parse(value);
  }

  /** The mode "inlay" gives Jinja2 an undefined class that follows inlay's "error" mode. */
  async render(sample: Case, mode: string = sample.options.undefined): Promise<Outcome> {
    const question = JSON.stringify({ ...sample, options: { ...sample.options, undefined: mode } });
    await this.#questions.write(new TextEncoder().encode(question + "\n"));
    return await this.#read();
  }

  async close(): Promise<void> {
    await this.#questions.close();
    await this.#process.status;
  }
}
