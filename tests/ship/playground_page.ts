// Uses the playground's page in a browser: its controls, the keyboard and the pointer.
import { BLANK } from "../../playground/state.ts";
import type { Chromium } from "./chromium.ts";

const KEY_CODES = { Tab: 9, Enter: 13, Escape: 27, End: 35, Home: 36, ArrowUp: 38, ArrowDown: 40 };
const MODIFIERS = { Ctrl: 2, Shift: 8 };

/** Runs in the page: sets controls and editors. An editor is reached as CodeMirror's `findFromDOM` reaches it. */
function set(values) {
  for (const [id, value] of Object.entries(values)) {
    const control = document.getElementById(id);
    const view = control.querySelector(".cm-content")?.cmTile.root.view;
    if (view) view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: value } });
    else {
      control[typeof value === "boolean" ? "checked" : "value"] = value;
      for (const type of ["input", "change"]) control.dispatchEvent(new Event(type));
    }
  }
}

/** Runs in the page: waits for the render in hand, and gives what is shown. */
async function shown() {
  const at = (id) => document.getElementById(id);
  while (at("output").ariaBusy !== "false") await new Promise((resolve) => setTimeout(resolve, 10));
  // An editor draws only the lines that are in view.
  const textOf = (id) =>
    at(id).querySelector(".cm-content")?.cmTile.root.view.state.doc.toString() ?? at(id).textContent;
  const ids = ["template", "data", "output", "verdict", "command", "message", "count"];
  const problems = Array.from(at("problems").children, (item) => item.innerText.replace(/\n+/g, "\n"));
  return { ...Object.fromEntries(ids.map((id) => [id, textOf(id)])), problems };
}

export class Page {
  constructor(readonly browser: Chromium) {}

  set = (values) => this.browser.call(set, values);
  shown = () => this.browser.call(shown);
  valueOf = (id) => this.browser.call((id) => document.getElementById(id).value, id);

  /** Changes some settings, and gives what is then shown. */
  enter = async (values) => {
    await this.set(values);
    return await this.shown();
  };

  /** As `enter`, with every other setting blank. */
  fresh = (state) => this.enter({ ...BLANK, ...state });

  /** The text of each element that `selector` finds, once the editors have drawn. */
  texts(selector: string) {
    return this.browser.call(async (selector) => {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 20)));
      return Array.from(document.querySelectorAll(selector), (each) => each.textContent);
    }, selector);
  }

  /** The id of the control or editor that has the focus. */
  focused = () => this.browser.call(() => document.activeElement.closest("[id]")?.id);

  /** Presses keys such as `Tab` and `Ctrl+z`. */
  async press(...keys: string[]): Promise<void> {
    for (const each of keys) {
      const [key, modifier] = each.split("+").reverse();
      const windowsVirtualKeyCode = KEY_CODES[key] ?? key.toUpperCase().charCodeAt(0);
      const event = { key, windowsVirtualKeyCode, modifiers: MODIFIERS[modifier], text: key === "Enter" ? "\r" : "" };
      for (const type of ["keyDown", "keyUp"]) await this.browser.send("Input.dispatchKeyEvent", { type, ...event });
    }
  }

  async type(keys: string): Promise<void> {
    for (const text of keys) await this.browser.send("Input.dispatchKeyEvent", { type: "keyDown", key: text, text });
  }

  /** Clicks the middle of the element that `selector` finds. */
  async click(selector: string): Promise<void> {
    const place = await this.browser.call(async (selector) => {
      await new Promise(requestAnimationFrame);
      const target = document.querySelector(selector);
      target.scrollIntoView({ block: "nearest" });
      const { x, y, width, height } = target.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    }, selector);
    for (const type of ["mousePressed", "mouseReleased"]) {
      await this.browser.send("Input.dispatchMouseEvent", { type, ...place, button: "left", clickCount: 1 });
    }
  }
}
