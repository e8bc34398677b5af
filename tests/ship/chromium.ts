// Drives a headless Chromium through its DevTools protocol. Playwright would need every permission that Deno has, and
// these tests may reach only loopback.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { type Scratch, until } from "../support/command.ts";

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--no-first-run",
  "--remote-debugging-port=0",
  // These keep the browser itself off the network.
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  // Chromium has no sandbox for root, and will not start unless told so.
  ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
];

/** A browser with one tab, which ends with its `await using`. */
export class Chromium {
  /** What the tab has told of itself, such as each request. */
  readonly events = [];
  readonly #replies = new Map();
  #lastId = 0;

  static async start(scratch: Scratch): Promise<Chromium> {
    const process = scratch.spawn(["chromium", ...FLAGS, `--user-data-dir=${scratch.at("profile")}`, "about:blank"]);
    await process.stdin.close();
    const ended = process.output();
    try {
      const file = "profile/DevToolsActivePort";
      await until("Chromium listens", () => existsSync(scratch.at(file)) && scratch.read(file).includes("\n"));
      const address = `http://127.0.0.1:${parseInt(scratch.read(file))}/json/new`;
      const socket = new WebSocket((await (await fetch(address, { method: "PUT" })).json()).webSocketDebuggerUrl);
      await new Promise((resolve, reject) => Object.assign(socket, { onopen: resolve, onerror: reject }));
      return new Chromium(socket, ended);
    } catch (error) {
      process.kill();
      throw error;
    }
  }

  constructor(readonly socket: WebSocket, readonly ended: Promise<unknown>) {
    socket.onmessage = ({ data }) => {
      const message = JSON.parse(data);
      if (message.id) this.#replies.get(message.id)(message);
      else this.events.push(message);
    };
  }

  async send(method: string, params = {}) {
    const id = ++this.#lastId;
    let reply;
    this.#replies.set(id, (message) => reply = message);
    this.socket.send(JSON.stringify({ id, method, params }));
    await until(`Chromium answers ${method}`, () => reply);
    assert.equal(reply.error, undefined);
    return reply.result;
  }

  /** Calls `code` in the page, and gives its result. */
  async call(code, ...args) {
    const expression = `(${code})(...${JSON.stringify(args)})`;
    const options = { expression, awaitPromise: true, returnByValue: true, userGesture: true };
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", options);
    assert.equal(exceptionDetails, undefined);
    return result.value;
  }

  /** Loads `url` anew, even if only its fragment differs from the page that is open. */
  async open(url: string): Promise<void> {
    await this.send("Page.enable");
    // Only a page that has the focus may use the clipboard.
    await this.send("Emulation.setFocusEmulationEnabled", { enabled: true });
    for (const each of ["about:blank", url]) {
      this.events.length = 0;
      await this.send("Page.navigate", { url: each });
      await until("the page loads", () => this.events.some(({ method }) => method === "Page.loadEventFired"));
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.socket.send(JSON.stringify({ id: 0, method: "Browser.close" }));
    await this.ended;
    this.socket.close();
  }
}
