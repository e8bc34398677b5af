// Builds the playground as its task does, and uses it in Chromium.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { EXAMPLES } from "../../playground/examples.ts";
import { BLANK, fragmentOf } from "../../playground/state.ts";
import { FORMAT_NAMES } from "../../src/data/formats/table.ts";
import { SYNTAXES } from "../../src/syntax/table.ts";
import { failed, hasProgram, printed, ROOT } from "../support/command.ts";
import { Chromium } from "./chromium.ts";
import { Page } from "./playground_page.ts";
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
  "--escape": [{ template: "{{ a }}", data: "a: <b>", escape: "html" }, "&lt;b&gt;"],
  "Handlebars, escaped by default": [{ template: "{{a}}", data: "a: <b>", syntax: "handlebars" }, "&lt;b&gt;"],
  "--escape none": [{ template: "{{a}}", data: "a: <b>", syntax: "handlebars", escape: "none" }, "<b>"],
  "--undefined": [{ template: "{{ a }}", undefined: "keep" }, "{{ a }}"],
  "a carriage return": [{ template: "{{ 'a\\r\\nb' }}" }, "a\r\nb"],
  "past an unused doubtful number": [{ template: "{{ b }}", data: "a: 2.10\nb: 1" }, "1"],
  "a list": [{ template: "{{ rows[1] }}", data: "[1, 2]", format: "json" }, "2"],
  "Handlebars": [{ template: "{{#each a}}{{this}}{{/each}}", data: "a: [1, 2]", syntax: "handlebars" }, "12"],
  "an unset variable": [{ template: "{{ env('HOME', 'none') }} {{ HOME is defined }}" }, "none False"],
  "a hot loop": [{ template: "{% for i in range(999) %}{{ i if i > 997 }}{% endfor %}" }, "998"],
};

/** States, the start of each problem that the page lists, and the texts that it underlines. */
const PROBLEMS = {
  "each undefined name, once": [
    { template: "{{ a }}\n😀 {{ db.hots }}", data: "db: {host: 1}" },
    ['template.j2:1:4 error: "a" is undefined', 'template.j2:2:6 error: "db.hots" is undefined'],
    { template: ["a", "db.hots"], data: [] },
  ],
  "a mistake in a branch that is not taken": [
    { template: "{% if false %}{{ 1 | uper }}{% endif %}" },
    ['template.j2:1:22 error: unknown filter "uper" [--lint]'],
    { template: ["uper"], data: [] },
  ],
  "bad data, and what lint finds without it": [
    { template: "{{ a | uper }}", data: '{\n"a": x}', format: "json" },
    ["data.json:2:6 error: invalid JSON: expected a value", 'template.j2:1:8 error: unknown filter "uper" [--lint]'],
    { template: ["uper"], data: ["x"] },
  ],
  "a doubtful number that is used": [
    { template: "{{ b }}", data: "a: 1.10\nb: 2.10" },
    ['data.yaml:2:4 warning: the number in "b" does not print as it is written [-Wnumber-spelling]'],
    { template: [], data: ["2.10"] },
  ],
  "a value that wants --expand": [
    { template: "{{ b }}", data: "a: 1\nb: '{{ a }}'" },
    ['data.yaml:2:1 warning: the value of "b" reads as a template, but is used as plain text [-Wunexpanded]'],
    { template: [], data: ["b"] },
  ],
  "an error in a value under --expand": [
    { template: "{{ b }}", data: "a: 1\nb: '{{ c }}'", expand: true },
    ['data.yaml:2:1 error: "c" is undefined, in the value of "b"'],
    { template: [], data: ["b"] },
  ],
  "an error in another syntax": [
    { template: "\n{{ nope }}", syntax: "go" },
    ['template.tpl:2:4 error: unknown function "nope"'],
    { template: ["nope"], data: [] },
  ],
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
  "an unknown escape": [base64('{"escape":"xml"}'), 'its "escape" is not one that this page takes'],
  "too long": ["A".repeat(200_004), "it holds more than the limit of 150 kB of text"],
};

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
  const page = new Page(browser);
  const { enter, fresh, shown, valueOf } = page;

  await t.step("opens with the first example", async () => {
    assert.equal((await shown()).template, Object.values(EXAMPLES)[0].template);
    assert.equal((await shown()).verdict, "Rendered");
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
      const { output, command, problems } = await fresh({ ...state, withText: true });
      assert.deepEqual([output, problems], [expected, []]);
      assert.deepEqual(await project.shell(command), printed(expected));
    });
  }

  for (const [example, { template, data, format = "yaml" }] of Object.entries(EXAMPLES)) {
    await t.step(`the example "${example}" shows what its command prints`, async () => {
      const { output, command, problems } = await enter({ example });
      for (const name of ["template.j2", "template.tpl"]) project.write(name, template);
      project.write(`data.${format}`, data);
      if (/misspelt/.test(example)) return assert.deepEqual(await project.shell(command), failed(1, output));
      const warnings = problems.filter((text) => !text.includes("--lint]")).map((text) => text.split("\n")[0]);
      const stderr = warnings.map((text) => `${text.replace(" ", ": ")}\n`).join("");
      assert.deepEqual(await project.shell(`${command} --message-format short`), { ...printed(output), stderr });
    });
  }

  await t.step("reports bad data as the command does", async () => {
    const { output, verdict, command } = await fresh({ data: '{"a": }', format: "json" });
    assert.equal(verdict, "Failed");
    project.write("template.j2", "");
    project.write("data.json", '{"a": }');
    assert.deepEqual(await project.shell(command), failed(1, output));
  });

  await t.step("refuses data that is one value", async () => {
    assert.equal(
      (await fresh({ data: "text" })).output,
      'error: "data.yaml" holds a single value, not a mapping or a list\n   = give it a key\n',
    );
  });

  for (const template of ['{% include "a" %}', '{{ lookup("file", "a") }}']) {
    await t.step(`says that there are no files for ${template}`, async () => {
      const { output } = await fresh({ template, ansible: true });
      assert.equal(output.split("\n").at(-2), "   = the playground has no files; use the command for this");
    });
  }

  for (const [name, [state, listed, underlined]] of Object.entries(PROBLEMS)) {
    await t.step(`lists and marks ${name}`, async () => {
      assert.deepEqual((await fresh(state)).problems.map((text) => text.split("\n")[0]), listed);
      for (const id of ["template", "data"]) assert.deepEqual(await page.texts(`#${id} .cm-lintRange`), underlined[id]);
    });
  }

  await t.step("leads by keyboard to an error on line 33, and clears the mark once it is mended", async () => {
    assert.equal((await fresh({ template: `${"\n".repeat(32)}{{ ort }}`, data: "port: 1" })).count, "1 error");
    await browser.call(() => document.querySelector("#problems button").focus());
    await page.press("Enter");
    assert.deepEqual(await page.texts("#template .cm-lineNumbers .cm-activeLineGutter"), ["33"]);
    await page.type("p");
    const { output, count } = await shown();
    assert.deepEqual([output, count], [`${"\n".repeat(32)}1`, "None"]);
    assert.deepEqual(await page.texts(".cm-lintRange, .cm-lint-marker"), []);
  });

  await t.step("counts every problem, and lists the first hundred", async () => {
    const { count, problems } = await fresh({ template: `{% if false %}${"{{ 1 | uper }}".repeat(120)}{% endif %}` });
    assert.deepEqual([count, problems.length, problems.at(-1)], ["120 errors", 101, "and 20 more"]);
  });

  await t.step("colours Jinja, YAML and JSON, and takes no text for HTML", async () => {
    await fresh({ template: '<a b="c">{{ "d" }}{# e #}', data: "f: 'g'" });
    assert.deepEqual(await page.texts(".editor :is(.string, .comment)"), ['"d"', "{#", " e ", "#}", "'g'"]);
    await fresh({ data: '{"a": 1}', format: "json" });
    assert.deepEqual(await page.texts("#data .constant"), ["1"]);
  });

  await t.step("renders as keys are typed, indents and undoes", async () => {
    await fresh({});
    await page.click("#template");
    await page.press("Tab");
    await page.type("{{ 6 * 7 }}");
    await page.press("Enter");
    await page.type("a");
    assert.equal((await shown()).output, "  42\n  a");
    await page.press("Ctrl+z");
    assert.equal((await shown()).output, "  42");
  });

  await t.step("types a tab in TSV", async () => {
    await fresh({ format: "tsv" });
    await page.click("#data");
    await page.type("a");
    await page.press("Tab");
    assert.equal((await shown()).data, "a\t");
  });

  await t.step("lets Tab pass through the editors, and leave one after Escape", async () => {
    await fresh({ template: "a" });
    await browser.call(() => document.getElementById("syntax").focus());
    const stops = [];
    while (stops.length < 6) {
      await page.press("Tab");
      stops.push(await page.focused());
    }
    assert.deepEqual(stops, ["template", "format", "data", "showSpace", "copyOutput", "output"]);
    await page.click("#template");
    await page.press("Escape", "Tab");
    assert.deepEqual([await page.focused(), (await shown()).template], ["format", "a"]);
  });

  await t.step("marks white space, and keeps the marks out of the text", async () => {
    assert.equal((await fresh({ template: "a \tb\n", showSpace: true })).output, "a \tb\n");
    assert.deepEqual(await page.texts("#output .line-ends :is(.cm-highlightSpace, .cm-highlightTab)"), [" ", "\t"]);
  });

  const traced =
    async () => [...await page.texts("#origin > :not([hidden])"), ...await page.texts("#template .origin")];

  await t.step("shows the template line that wrote a line chosen by pointer or by keyboard", async () => {
    const template =
      "{% macro m() %}\nin {{ 1 }}\n{% endmacro %}\n{% for i in [1, 2] %}\n- {{ i }}\n{% endfor %}\n{{ m() }}";
    assert.equal((await fresh({ template, trimBlocks: true })).output, "- 1\n- 2\nin 1\n");
    await page.click("#output .cm-line:nth-child(2)");
    assert.deepEqual(await traced(), ["From line 5:", "- {{ i }}", "- {{ i }}"]);
    await page.press("ArrowDown", "ArrowDown");
    assert.deepEqual(await traced(), ["The output ends here."]);
    await page.press("ArrowUp");
    assert.deepEqual(await traced(), ["From line 2:", "in {{ 1 }}", "in {{ 1 }}"]);
    await page.press("Enter");
    await page.type("x");
    assert.equal((await shown()).output, "- 1\n- 2\nxin 1\n");
    assert.deepEqual(await traced(), ["Choose a line to see what wrote it."]);
  });

  await t.step("scrolls the template to the line that wrote a chosen one", async () => {
    await fresh({ template: `{#${"\n".repeat(400)}#}far` });
    await page.click("#output .cm-lineNumbers .cm-gutterElement:last-child");
    assert.deepEqual(await traced(), ["From line 401:", "#}far", "#}far"]);
  });

  await t.step("traces no line of a report, or of Handlebars", async () => {
    for (const state of [{ template: "{{ a }}" }, { template: "a", syntax: "handlebars" }]) {
      await fresh(state);
      await page.click("#output");
      assert.deepEqual(await traced(), [""]);
    }
  });

  await t.step("keeps each text of the user's when an example is chosen", async () => {
    const [first, second] = Object.keys(EXAMPLES);
    await enter({ example: first });
    const mine = await enter({ template: "{{ a }}", data: "a = 1", format: "toml", escape: "json" });
    const title = await valueOf("example");
    assert.equal((await enter({ example: second })).template, EXAMPLES[second].template);
    const other = await enter({ template: "other" });
    const otherTitle = await valueOf("example");
    assert.equal((await enter({ example: first })).template, EXAMPLES[first].template);
    assert.deepEqual(await enter({ example: title }), mine);
    assert.deepEqual(await enter({ example: otherTitle }), other);
  });

  await t.step("undoes the choice of an example in an editor", async () => {
    await fresh({ template: "mine" });
    await enter({ example: Object.keys(EXAMPLES)[0] });
    await page.click("#template");
    await page.press("Ctrl+z");
    assert.equal((await shown()).template, "mine");
  });

  await t.step("gives back the user's choices when --ansible is turned off", async () => {
    await fresh({ syntax: "go" });
    assert.equal((await enter({ ansible: true })).command, "inlay --no-env --ansible template.j2");
    assert.equal((await enter({ ansible: false })).command, "inlay --no-env --syntax go template.tpl");
  });

  await t.step("makes no elements of markup in an output, a report or a command", async () => {
    for (const template of [MARKUP, `{{ x }}${MARKUP}`]) {
      await fresh({ template, withText: true });
      assert.equal(
        await browser.call(() => document.querySelectorAll("pre *, .cm-line b, img:not(.cm-widgetBuffer)").length),
        0,
      );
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
    await page.set({ template: RUNAWAY });
    assert.equal(await browser.call(() => document.getElementById("output").ariaBusy), "true");
    assert.match((await shown()).output, /^error: the render was stopped after 3 seconds\n/);
    assert.equal((await enter({ template: "{{ 1 + 1 }}" })).output, "2");
  });

  await t.step("renders an edit that is made during a runaway", async () => {
    await page.set({ template: RUNAWAY });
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
    assert.equal(controls.length, Object.keys(BLANK).length + 5);
    assert.deepEqual(controls.filter(({ name }) => !name.value), []);
  });

  await t.step("carries the licences of what it embeds", async () => {
    const [text] = await page.texts("footer pre");
    for (const name of ["inlay", "@codemirror/view", "@lezer/lr", "style-mod", "js-yaml"]) {
      assert.match(text, new RegExp(`^======== ${name}(@.*)?\\n\\n[^=]*Permission is hereby granted`, "m"));
    }
  });

  await t.step("keeps the editor's packages out of the command's lock file", () => {
    assert.doesNotMatch(Deno.readTextFileSync(`${ROOT}deno.lock`), /codemirror|lezer/);
  });

  await t.step("fits a phone", async () => {
    const phone = { width: 320, height: 640, deviceScaleFactor: 1, mobile: true };
    await browser.send("Emulation.setDeviceMetricsOverride", phone);
    await fresh({ template: `{{ ${"a".repeat(500)} }}`, withText: true });
    assert.equal(await browser.call(() => document.documentElement.scrollWidth), 320);
  });

  await t.step("refuses to make a link that it would not open", async () => {
    await browser.send("Emulation.clearDeviceMetricsOverride");
    await fresh({ template: "a".repeat(150_000) });
    const message = "The link cannot be made: it holds more than the limit of 150 kB of text.";
    assert.equal(await browser.call(press, "copyLink"), message);
  });

  await t.step("makes a link that brings the state back, and keeps it out of the address bar", async () => {
    const before = await fresh({ template: "é😀 {{ .a }}???>>>", data: "a = 1", syntax: "go", format: "toml" });
    assert.match(await browser.call(press, "copyLink"), /^The link is copied/);
    assert.equal(await browser.call(() => location.href), url);
    await browser.open(await valueOf("link"));
    assert.deepEqual(await shown(), before);
    await enter({ template: "" });
    assert.equal(await browser.call(() => location.href), url);
  });

  for (const [name, [fragment, reason]] of Object.entries(BAD_LINKS)) {
    await t.step(`explains a bad link: ${name}`, async () => {
      await browser.open(`${url}#${fragment}`);
      const { message, output } = await shown();
      assert.deepEqual([message, output], [`This link cannot be opened: ${reason}.`, ""]);
    });
  }

  await t.step("works as a file on disk", async () => {
    await project.must(...TASK, "--output", project.at("site/index.html"));
    const fragment = fragmentOf({ ...BLANK, template: "{{ 1 + 1 }}" });
    await browser.open(`${pathToFileURL(project.at("site/index.html"))}#${fragment}`);
    assert.equal((await shown()).output, "2");
  });
});
