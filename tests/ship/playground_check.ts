// Builds the playground as its task does, and uses it in Chromium.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { EXAMPLES } from "../../playground/examples.ts";
import { BLANK, fragmentOf } from "../../playground/state.ts";
import { FORMAT_NAMES } from "../../src/data/formats/table.ts";
import { SYNTAXES } from "../../src/syntax/table.ts";
import { failed, hasProgram, printed, ROOT } from "../support/command.ts";
import { Chromium } from "./chromium.ts";
import { DENO, MANIFEST, Project } from "./support.ts";

/** The task's own command, without a `deno task` between the test and the server that it must stop. */
const TASK = [DENO, ...MANIFEST.tasks.playground.replace("playground/", `${ROOT}playground/`).split(" ").slice(1)];

const MARKUP = "</script><img src=x onerror=\"document.title='run'\"><b>&amp;";
const RUNAWAY = `{{ "${"a".repeat(60)}!" | regex_search("(a+)+$") }}`;

/** States, and what the page shows for each. The page's command line must print the same. */
const RENDERS = {
  "quotes, backslashes and dollars": [
    { template: '-it\'s "{{ a }}" $HOME `id` \\n %s !!\n\n', data: "a: o'\\ $(id) é😀" },
    "-it's \"o'\\ $(id) é😀\" $HOME `id` \\n %s !!\n\n",
  ],
  "nothing at all": [{}, ""],
  "markup": [{ template: MARKUP }, MARKUP],
  "YAML 1.2": [{ template: "{{ a }}", data: "a: [1.0, true]" }, "[1.0, True]"],
  "--ansible, with YAML 1.1": [{ template: "{% if 1 %}\n{{ a }}{% endif %}", data: "a: no", ansible: true }, "False"],
  "!unsafe text as it is": [{ template: "{{ a }}", data: "a: [!unsafe '{{ b }}']", ansible: true }, "['{{ b }}']"],
  "past an unused !vault": [{ template: "{{ b }}", data: "a: !vault x\nb: 1", ansible: true }, "1"],
  "--expand": [{ template: "{{ a }}", data: "a: '{{ b }}'\nb: 2", expand: true }, "2"],
  "--trim-blocks": [{ template: " {% if 1 %}\na{% endif %}", trimBlocks: true }, " a"],
  "--lstrip-blocks": [{ template: " {% if 1 %}\na{% endif %}", lstripBlocks: true }, "\na"],
  "--auto-indent": [{ template: "  {{ 'a\\nb' }}", autoIndent: true }, "  a\n  b"],
  "a list": [{ template: "{{ rows[1] }}", data: "[1, 2]", format: "json" }, "2"],
  "Handlebars": [{ template: "{{#each a}}{{this}}{{/each}}", data: "a: [1, 2]", syntax: "handlebars" }, "12"],
  "an unset variable": [{ template: "{{ env('HOME', 'none') }} {{ HOME is defined }}" }, "none False"],
  "a hot loop": [{ template: "{% for i in range(999) %}{{ i if i > 997 }}{% endfor %}" }, "998"],
};

const base64 = (text) => btoa(text).replaceAll("=", "");
const DAMAGED = "it is damaged or cut short. Ask for the whole link again";
const BAD_LINKS = {
  "cut short": [fragmentOf({ ...BLANK, template: "some text" }).slice(0, -4), DAMAGED],
  "not base64": ["%%<b>", DAMAGED],
  "not UTF-8": [base64('{"data":"\xff"}'), DAMAGED],
  "null": [base64("null"), DAMAGED],
  "a list": [base64("[]"), DAMAGED],
  "an unknown setting": [base64('{"__proto__":{}}'), "it holds a setting that this page does not have"],
  "a wrong type": [base64('{"template":[]}'), 'its "template" is not one that this page takes'],
  "an unknown syntax": [base64('{"syntax":"constructor"}'), 'its "syntax" is not one that this page takes'],
  "too long": ["A".repeat(200_004), "it holds more than the limit of 150 kB of text"],
};

/** Runs in the page: waits for the render in hand, and gives what is shown. */
async function shown() {
  const at = (id) => document.getElementById(id);
  while (at("output").ariaBusy !== "false") await new Promise((resolve) => setTimeout(resolve, 10));
  return Object.fromEntries(["output", "verdict", "command", "message"].map((id) => [id, at(id).textContent]));
}

/** Runs in the page: sets controls as a user would. */
function set(values) {
  for (const [id, value] of Object.entries(values)) {
    const control = document.getElementById(id);
    control[typeof value === "boolean" ? "checked" : "value"] = value;
    for (const type of ["input", "change"]) control.dispatchEvent(new Event(type));
  }
}

/** Runs in the page: presses a button, and gives the message that follows. */
async function press(id) {
  const message = document.getElementById("message");
  message.textContent = "";
  document.getElementById(id).click();
  while (!message.textContent) await new Promise((resolve) => setTimeout(resolve, 10));
  return message.textContent;
}

Deno.test("the playground", { ignore: !hasProgram("chromium") }, async (t) => {
  using project = new Project();
  await using server = project.spawn([...TASK, "--port", "0"], Deno.env.toObject());
  await server.stdin.close();
  let said = "";
  for await (const text of server.stdout.pipeThrough(new TextDecoderStream())) if ((said += text).includes("\n")) break;
  const url = /^http:\/\/127\.0\.0\.1:\d+\//.exec(said)?.[0] ?? assert.fail(await new Response(server.stderr).text());
  await server.stderr.cancel();

  await using browser = await Chromium.start(project);
  await browser.send("Network.enable");
  await browser.open(url);
  const enter = async (values) => (await browser.call(set, values), await browser.call(shown));
  const fresh = (state) => enter({ ...BLANK, ...state });
  const valueOf = (id) => browser.call((id) => document.getElementById(id).value, id);

  await t.step("opens with the first example", async () => {
    assert.equal(await valueOf("template"), Object.values(EXAMPLES)[0].template);
    assert.equal((await browser.call(shown)).verdict, "Rendered");
  });

  for (const [id, words] of Object.entries({ syntax: Object.keys(SYNTAXES), format: FORMAT_NAMES })) {
    await t.step(`offers every ${id}`, async () => {
      assert.deepEqual(await browser.call((id) => [...document.getElementById(id)].map((o) => o.value), id), words);
    });
  }

  for (const syntax of Object.keys(SYNTAXES)) {
    await t.step(`loads ${syntax}`, async () => assert.equal((await fresh({ syntax, template: "a" })).output, "a"));
  }

  for (const [name, [state, expected]] of Object.entries(RENDERS)) {
    await t.step(`renders ${name}`, async () => {
      const { output, command } = await fresh({ ...state, withText: true });
      assert.equal(output, expected);
      assert.deepEqual(await project.shell(command), printed(expected));
    });
  }

  for (const [example, { template, data, format = "yaml" }] of Object.entries(EXAMPLES)) {
    await t.step(`the example "${example}" shows what its command prints`, async () => {
      const { output, command } = await enter({ example });
      for (const name of ["template.j2", "template.tpl"]) project.write(name, template);
      project.write(`data.${format}`, data);
      const report = output.replace("<template>", "template.j2");
      assert.deepEqual(await project.shell(command), /misspelt/.test(example) ? failed(1, report) : printed(output));
    });
  }

  await t.step("reports bad data as the command does", async () => {
    const { output, verdict, command } = await fresh({ data: '{"a": }', format: "json", withText: true });
    assert.equal(verdict, "Failed");
    assert.deepEqual(await project.shell(command), failed(1, output));
  });

  await t.step("refuses data that is one value", async () => {
    assert.equal(
      (await fresh({ data: "text" })).output,
      'error: "<stdin>" holds a single value, not a mapping or a list\n   = give it a key\n',
    );
  });

  for (const template of ['{% include "a" %}', '{{ lookup("file", "a") }}']) {
    await t.step(`says that there are no files for ${template}`, async () => {
      const { output } = await fresh({ template, ansible: true });
      assert.equal(output.split("\n").at(-2), "   = the playground has no files; use the command for this");
    });
  }

  await t.step("renders as keys are typed", async () => {
    await fresh({});
    await browser.call(() => document.getElementById("template").focus());
    for (const text of "{{ 6 * 7 }}") await browser.send("Input.dispatchKeyEvent", { type: "char", text });
    assert.equal((await browser.call(shown)).output, "42");
  });

  await t.step("marks white space", async () => {
    assert.equal((await fresh({ template: "a \tb\n", showSpace: true })).output, "a·→\tb¶\n");
  });

  await t.step("gives back the user's choices when --ansible is turned off", async () => {
    await fresh({ syntax: "go" });
    assert.equal((await enter({ ansible: true })).command, "inlay --no-env --ansible template.j2");
    assert.equal((await enter({ ansible: false })).command, "inlay --no-env --syntax go template.tpl");
  });

  await t.step("makes no elements of markup in an output, a report or a command", async () => {
    for (const template of [MARKUP, `{{ x }}${MARKUP}`]) {
      await fresh({ template, withText: true });
      assert.equal(await browser.call(() => document.querySelectorAll("pre *, img").length), 0);
    }
  });

  await t.step("puts no control character in a command", async () => {
    const { command } = await fresh({ template: "\x1b[201~", withText: true });
    assert.equal(command, "# The text holds control characters, unsafe to paste. Use files.");
  });

  await t.step("cuts a long output, and says so", async () => {
    const { output, verdict } = await fresh({ template: "{{ 'a' * 1000000 }}" });
    assert.deepEqual([output.length, verdict], [100_000, "Rendered; too long to show whole"]);
  });

  await t.step("stops a template that hoards memory", async () => {
    const template = "{% set all = [] %}{% for i in range(9999) %}{{ all.append('a' * 99999999) }}{% endfor %}";
    assert.match(
      (await fresh({ template })).output,
      /^error: the template needs more than the limit of 10000000 steps/,
    );
  });

  await t.step("stops a runaway, answers meanwhile, and recovers", async () => {
    await fresh({});
    await browser.call(set, { template: RUNAWAY });
    assert.equal(await browser.call(() => document.getElementById("output").ariaBusy), "true");
    assert.match((await browser.call(shown)).output, /^error: the render was stopped after 3 seconds\n/);
    assert.equal((await enter({ template: "{{ 1 + 1 }}" })).output, "2");
  });

  await t.step("renders an edit that is made during a runaway", async () => {
    await browser.call(set, { template: RUNAWAY });
    assert.equal((await enter({ template: "{{ 1 + 2 }}" })).output, "3");
  });

  await t.step("has requested nothing but itself", () => {
    const requests = browser.events.filter(({ method }) => method === "Network.requestWillBeSent");
    assert.deepEqual(requests.map(({ params }) => params.request.url).filter((to) => !/^(blob|data):/.test(to)), [url]);
  });

  await t.step("may not make a request, even to its own server", async () => {
    const refused = (url) =>
      new Promise((resolve) => {
        document.onsecuritypolicyviolation = (event) => resolve(event.effectiveDirective);
        fetch(url).then(() => resolve("fetched"), () => {});
      });
    assert.equal(await browser.call(refused, url), "connect-src");
  });

  await t.step("nor may a worker of its own", async () => {
    const inWorker = (source) =>
      new Promise((resolve) => {
        new Worker(URL.createObjectURL(new Blob([source]))).onmessage = ({ data }) => resolve(data);
      });
    const source = `fetch("${url}").then(() => "fetched", () => "refused").then((word) => postMessage(word))`;
    assert.equal(await browser.call(inWorker, source), "refused");
  });

  await t.step("names every control for a screen reader", async () => {
    const { nodes } = await browser.send("Accessibility.getFullAXTree");
    const controls = nodes.filter(({ role }) => /^(textbox|combobox|checkbox|button)$/.test(role?.value));
    assert.equal(controls.length, Object.keys(BLANK).length + 4);
    assert.deepEqual(controls.filter(({ name }) => !name.value), []);
  });

  await t.step("fits a phone", async () => {
    const phone = { width: 320, height: 640, deviceScaleFactor: 1, mobile: true };
    await browser.send("Emulation.setDeviceMetricsOverride", phone);
    await fresh({ template: "a".repeat(500), withText: true });
    assert.equal(await browser.call(() => document.documentElement.scrollWidth), 320);
  });

  await t.step("refuses to make a link that it would not open", async () => {
    await fresh({ template: "a".repeat(150_000) });
    const message = "The link cannot be made: it holds more than the limit of 150 kB of text.";
    assert.equal(await browser.call(press, "copyLink"), message);
  });

  await t.step("makes a link that brings the state back, and keeps it out of the address bar", async () => {
    const before = await fresh({ template: "é😀 {{ .a }}???>>>", data: "a = 1", syntax: "go", format: "toml" });
    assert.match(await browser.call(press, "copyLink"), /^The link is copied/);
    assert.equal(await browser.call(() => location.href), url);
    await browser.open(await valueOf("link"));
    assert.deepEqual(await browser.call(shown), before);
    await enter({ template: "" });
    assert.equal(await browser.call(() => location.href), url);
  });

  for (const [name, [fragment, reason]] of Object.entries(BAD_LINKS)) {
    await t.step(`explains a bad link: ${name}`, async () => {
      await browser.open(`${url}#${fragment}`);
      const { message, output } = await browser.call(shown);
      assert.deepEqual([message, output], [`This link cannot be opened: ${reason}.`, ""]);
    });
  }

  await t.step("works as a file on disk", async () => {
    await project.must(...TASK, "--output", project.at("site/index.html"));
    const fragment = fragmentOf({ ...BLANK, template: "{{ 1 + 1 }}" });
    await browser.open(`${pathToFileURL(project.at("site/index.html"))}#${fragment}`);
    assert.equal((await browser.call(shown)).output, "2");
  });
});
