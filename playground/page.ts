/// <reference lib="dom" />
// Ties the page's controls to the state. Text reaches the page only as text, never as markup.
import { commandOf } from "./command.ts";
import { Editor } from "./editor.ts";
import { languageOfFormat, languageOfSyntax } from "./languages.ts";
import { ExampleMenu } from "./menu.ts";
import { OriginBar } from "./origin.ts";
import { OutputPane } from "./output.ts";
import { countOf, showProblems } from "./problems.ts";
import { Renderer, type Result } from "./renderer.ts";
import { BLANK, fileNamesOf, fragmentOf, LinkError, LIST_NAME, type State, stateOf, UNDER_ANSIBLE } from "./state.ts";

function element<Kind extends HTMLElement = HTMLInputElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** The settings that a check box or a menu holds. */
const keys = Object.keys(BLANK).filter((key) => key !== "template" && key !== "data") as (keyof State)[];
const fieldOf = (key: keyof State) => typeof BLANK[key] === "boolean" ? "checked" : "value";
const wordsOf = (id: string) => Array.from(element<HTMLSelectElement>(id).options, ({ value }) => value);

/** What the user chose. It outlasts `--ansible`, which overrules some of it. */
let chosen: State = BLANK;

const fixed = (): Partial<State> => chosen.ansible ? UNDER_ANSIBLE : {};
const inForce = (): State => ({ ...chosen, ...fixed() });

const templateEditor = new Editor(element("template"), (template) => edit({ template }));
const dataEditor = new Editor(element("data"), (data) => edit({ data }));
const origin = new OriginBar(element("origin"), templateEditor);
const output = new OutputPane(element("output"), {
  onChoose: (line) => origin.choose(line),
  onEnter: () => origin.follow(),
});
const examples = new ExampleMenu(element("example"), change);

const workerSource: string = JSON.parse(element("worker").textContent!);
const renderer = new Renderer(URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" })), showResult);

function update(state: State): void {
  chosen = state;
  const shown = inForce();
  for (const key of keys) {
    Object.assign(element(key), { [fieldOf(key)]: shown[key], disabled: key in fixed() });
  }
  templateEditor.show(shown.template, languageOfSyntax(shown.syntax));
  dataEditor.show(shown.data, languageOfFormat(shown.format));
  say("");
  element("link").hidden = true;
  element("output").ariaBusy = "true";
  renderer.render(shown);
}

function showResult({ text, failed, isCut = false, isList = false, problems, origins }: Result): void {
  origin.reset(origins);
  output.show(text, { failed, showSpace: chosen.showSpace });
  element("output").classList.toggle("failed", failed);
  element("output").ariaBusy = "false";
  setStatus("verdict", (failed ? "Failed" : "Rendered") + (isCut ? "; too long to show whole" : ""));
  element("copyOutput").disabled = failed || isCut;
  setStatus("dataNote", isList ? `a list, named ${LIST_NAME}` : "");
  element("command").textContent = commandOf(inForce(), isList);

  const names = fileNamesOf(inForce());
  showProblems(
    element("problems"),
    problems ?? [],
    new Map([[names.template, templateEditor], [names.data, dataEditor]]),
  );
  setStatus("count", problems ? countOf(problems) : "Not checked");
}

/** A screen reader speaks whenever a status is set, so one that is unchanged is left alone. */
function setStatus(id: string, text: string): void {
  if (element(id).textContent !== text) element(id).textContent = text;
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

function edit(changed: Partial<State>): void {
  change({ ...chosen, ...changed });
  examples.save(chosen);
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
    const choices = Object.fromEntries(["syntax", "format", "escape", "undefined"].map((id) => [id, wordsOf(id)]));
    update(stateOf(location.hash.slice(1), choices));
    examples.addDraft(chosen);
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

for (const key of keys) element(key).oninput = () => edit({ [key]: element(key)[fieldOf(key)] });

element("copyLink").onclick = () => withLink("The link cannot be made", makeLink);
element("copyOutput").onclick = () => copy(output.text, "The output is copied.");
element("copyCommand").onclick = () => copy(element("command").textContent!, "The command is copied.");
addEventListener("hashchange", openLink);

// Behind the message about a broken link the page is blank, since an example could be taken for what the link held.
if (!location.hash) examples.select.selectedIndex = 1;
update(examples.state);
openLink();
