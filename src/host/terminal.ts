import { readSome, writeAll } from "./bytes.ts";
import { attempt, codeOf, failure } from "./failure.ts";
import type { Services, System, Terminal } from "./system.ts";

const CTRL_C = 3;
const CTRL_D = 4;
const CTRL_U = 21;
const INTERRUPTED = 130;

/** Reads a line from the controlling terminal: undefined for Ctrl-D. Ctrl-C ends the process with status 130. */
export type Ask = (question: string, hidden?: boolean) => string | undefined;

export async function terminalOf(system: System): Promise<() => Ask | undefined> {
  const services = await system.services();
  return () => {
    try {
      services.openTerminal().close();
      return (question, hidden = false) => ask(system, services, question, hidden);
    } catch (error) {
      if (codeOf(error) === "NotCapable") throw failure("ask on", "<terminal>", error);
    }
  };
}

function ask(system: System, services: Services, question: string, hidden: boolean): string | undefined {
  const line = attempt("ask on", "<terminal>", () => {
    const terminal = services.openTerminal();
    const say = (text: string): void => writeAll(terminal, new TextEncoder().encode(text));
    try {
      // Echo goes off before the question shows, so that a quick answer is hidden too.
      if (hidden) terminal.setRaw(true);
      say(question);
      const line = readLine(terminal, hidden);
      if (hidden || line === undefined) say(hidden ? "\r\n" : "\n");
      return line;
    } finally {
      if (hidden) terminal.setRaw(false);
      terminal.close();
    }
  });
  return line === INTERRUPTED ? system.exit(INTERRUPTED) : line;
}

/** Reads a byte at a time, which leaves what was typed ahead for the next question. */
function readLine(terminal: Terminal, raw: boolean): string | undefined | typeof INTERRUPTED {
  const bytes: number[] = [];
  const buffer = new Uint8Array(1);
  for (;;) {
    const key = readSome(terminal, buffer) === 0 ? undefined : buffer[0];
    if (bytes.length === 0 && (key === undefined || key === CTRL_D)) return undefined;
    if (key === undefined || key === 10 || (raw && key === 13)) return new TextDecoder().decode(new Uint8Array(bytes));
    if (key === CTRL_C) return INTERRUPTED;
    if (key === CTRL_U) bytes.length = 0;
    else if (key === 8 || key === 127) { while (((bytes.pop() ?? 0) & 0xc0) === 0x80); }
    else if (key !== 13 && key !== CTRL_D) bytes.push(key);
  }
}
