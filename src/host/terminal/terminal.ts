import { readSome, writeAll } from "../bytes.ts";
import { attempt, codeOf, failure } from "../failure.ts";
import { Drawing, Line, type LineEnd, readKey } from "./line_editor.ts";
import type { Services, System, Terminal } from "../system.ts";

const USUAL_COLUMNS = 80;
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
  const line = new Line();
  // A terminal that cannot move its cursor is left to echo and edit the line itself.
  const isRaw = hidden || system.variable("TERM") !== "dumb";
  const end = attempt("ask on", "<terminal>", () => {
    const terminal = services.openTerminal();
    const say = (text: string): void => writeAll(terminal, new TextEncoder().encode(text));
    const drawing = isRaw && !hidden
      ? new Drawing(question.replace(/^.*\n/s, ""), terminal.columns?.() || USUAL_COLUMNS)
      : undefined;
    try {
      // Echo goes off before the question shows, so that a quick answer is hidden too.
      if (isRaw) terminal.setRaw(true);
      say(question.replace(/\r?\n/g, "\r\n"));
      let end: LineEnd | undefined;
      while (!end) {
        end = line.press(readKey(() => readCharacter(terminal)));
        if (drawing) say(drawing.update(line.characters, end ? line.characters.length : line.cursor));
      }
      if (isRaw || end === "ended") say("\r\n");
      return end;
    } finally {
      if (isRaw) terminal.setRaw(false);
      terminal.close();
    }
  });
  if (end === "interrupted") system.exit(INTERRUPTED);
  return end === "entered" ? line.characters.join("") : undefined;
}

/** Gives "" at the end. It reads a byte at a time, which leaves what was typed ahead for the next question. */
function readCharacter(terminal: Terminal): string {
  const decoder = new TextDecoder();
  const byte = new Uint8Array(1);
  let text = "";
  while (text === "" && readSome(terminal, byte) > 0) text = decoder.decode(byte, { stream: true });
  return text;
}
