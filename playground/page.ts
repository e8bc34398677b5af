/// <reference lib="dom" />
// Ties the page's controls to the state. Text reaches the page only through `value` and `textContent`.
import { commandOf } from "./command.ts";
import { EXAMPLES } from "./examples.ts";
import { Renderer, type Result } from "./renderer.ts";
import { BLANK, fragmentOf, LinkError, LIST_NAME, type State, stateOf, UNDER_ANSIBLE } from "./state.ts";

const MARKS: Record<string, string> = { " ": "·", "\t": "→\t", "\r": "␍", "\n": "¶\n" };

function element<Kind extends HTMLElement = HTMLInputElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

const keys = Object.keys(BLANK) as (keyof State)[];
const fieldOf = (key: keyof State) => typeof BLANK[key] === "boolean" ? "checked" : "value";
const wordsOf = (id: string) => Array.from(element<HTMLSelectElement>(id).options, ({ value }) => value);

/** What the user chose. It outlasts `--ansible`, which overrules some of it. */
let chosen: State = BLANK;
let output = "";

const fixed = (): Partial<State> => chosen.ansible ? UNDER_ANSIBLE : {};
const inForce = (): State => ({ ...chosen, ...fixed() });

const workerSource: string = JSON.parse(element("worker").textContent!);
const renderer = new Renderer(URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" })), showResult);

function update(state: State): void {
  chosen = state;
  const shown = inForce();
  for (const key of keys) {
    const control = element(key);
    // Setting a text box to the text that it has could move its caret.
    if (control[fieldOf(key)] !== shown[key]) Object.assign(control, { [fieldOf(key)]: shown[key] });
    control.disabled = key in fixed();
  }
  say("");
  element("link").hidden = true;
  element("output").ariaBusy = "true";
  renderer.render(shown);
}

function showResult({ text, failed, isCut = false, isList = false }: Result): void {
  output = text;
  const pane = element("output");
  pane.textContent = chosen.showSpace && !failed ? text.replace(/[ \t\r\n]/g, (space) => MARKS[space]) : text;
  pane.classList.toggle("failed", failed);
  pane.ariaBusy = "false";
  const verdict = (failed ? "Failed" : "Rendered") + (isCut ? "; too long to show whole" : "");
  // A screen reader speaks whenever this is set.
  if (element("verdict").textContent !== verdict) element("verdict").textContent = verdict;
  element("copyOutput").disabled = failed || isCut;
  element("dataNote").textContent = isList ? `a list, named ${LIST_NAME}` : "";
  element("command").textContent = commandOf(inForce(), isList);
}

function say(message: string, failed = false): void {
  element("message").textContent = message;
  element("message").classList.toggle("failed", failed);
}

/** Shows a change that the user made, after which a link in the address bar would be out of date. */
function change(state: State): void {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
  update(state);
}

/** Does `work`, and says so if the link is at fault. */
function withLink(failure: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    say(`${failure}: ${error.message}.`, true);
  }
}

function openLink(): void {
  if (!location.hash) return;
  withLink("This link cannot be opened", () => {
    update(stateOf(location.hash.slice(1), { syntax: wordsOf("syntax"), format: wordsOf("format") }));
    element("example").value = "";
  });
}

async function copy(text: string, done: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    say(done);
  } catch {
    say("The browser does not let this page copy. Select the text and copy it yourself.", true);
  }
}

/** The link stays out of the address bar, from where its data would go into the browser's history. */
function makeLink(): void {
  const link = element("link");
  link.value = `${location.href.split("#")[0]}#${fragmentOf(chosen)}`;
  link.hidden = false;
  link.select();
  copy(link.value, "The link is copied. Whoever has it can read the template and the data.");
}

for (const key of keys) element(key).oninput = () => change({ ...chosen, [key]: element(key)[fieldOf(key)] });

const examples = element<HTMLSelectElement>("example");
for (const title of Object.keys(EXAMPLES)) examples.add(new Option(title));
// Once its text is edited the example is no longer named, so that it can be chosen again.
for (const id of ["template", "data"]) element(id).addEventListener("input", () => examples.value = "");
examples.onchange = () => change({ ...BLANK, ...EXAMPLES[examples.value] });

element("copyLink").onclick = () => withLink("The link cannot be made", makeLink);
element("copyOutput").onclick = () => copy(output, "The output is copied.");
element("copyCommand").onclick = () => copy(element("command").textContent!, "The command is copied.");
addEventListener("hashchange", openLink);

// Behind the message about a broken link the page is blank, since an example could be taken for what the link held.
if (!location.hash) examples.value = Object.keys(EXAMPLES)[0];
update({ ...BLANK, ...EXAMPLES[examples.value] });
openLink();
