// `clinja add` and `clinja remove`.
import { usageError } from "../../cli/arguments.ts";
import type { Host } from "../../host/host.ts";
import { equals, str } from "../../value/mod.ts";
import { print } from "../shared/command.ts";
import { readLine } from "./lines.ts";
import { typedValue } from "../../builtins/python/literal.ts";
import { asStored, type Store } from "./store.ts";

function isName(text: string): boolean {
  return new RegExp("^[\\p{XID_Start}_]\\p{XID_Continue}*$", "u").test(text.trim());
}

const badName = (text: string): string => `"${text}" is not a valid variable name`;

function nameOf(text: string): string {
  if (isName(text)) return text.trim();
  throw usageError(badName(text), "use letters, digits and _, and start with no digit");
}

/** Asks until `complaintOf` has nothing to say. An empty complaint only asks again. */
function ask(host: Host, question: string, complaintOf: (answer: string) => string | undefined): string {
  for (;;) {
    print(host, `${question}: `);
    const answer = readLine(host);
    const complaint = complaintOf(answer);
    if (complaint === undefined) return answer;
    if (complaint) print(host, `Error: ${complaint}\n`);
  }
}

export async function add([given, ...words]: readonly string[], force: boolean, store: Store): Promise<void> {
  const { host } = store;
  const name = nameOf(given ?? ask(host, "variable name", (text) => isName(text) ? undefined : text && badName(text)));
  const text = words.length > 0 ? words.join(" ") : ask(host, "value", (answer) => answer === "" ? "" : undefined);
  const typed = typedValue(text);
  const stored = asStored(typed);
  const [value, comparable] = stored === undefined ? [text, text] : [typed, stored];
  const old = store.read().get(name);
  if (!force && old !== undefined && !equals(old, comparable)) {
    const answer = ask(host, `Do you want to overwrite ${str(old)} with ${str(value)}? [Y/n]`, (answer) => {
      return /^(?:|y|yes|n|no)$/i.test(answer.trim()) ? undefined : "answer y or n";
    });
    if (/n/i.test(answer)) return;
  }
  // Read again, since another process may have written while the question waited.
  await store.write(store.read().set(name, value));
}

/** Gives the exit code. */
export async function remove(given: readonly string[], store: Store): Promise<number> {
  const names = given.map(nameOf);
  const variables = store.read();
  const absent = names.filter((name) => !variables.delete(name));
  if (absent.length < names.length) await store.write(variables);
  for (const name of absent) store.host.writeStderr(`Error: "${name}" is not in the store\n`);
  return absent.length > 0 ? 1 : 0;
}
