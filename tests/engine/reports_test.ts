// Pins error reports. In the fixture, `=== title` starts a case and `---` parts its template from its report.
import assert from "node:assert/strict";
import { outcome } from "./support.ts";

const data = { db: { host: "hunter2", 80: "web" }, port: "8080", xs: [1, 2], secret: "hots" };
const templates = {
  "db.j2": "# database\n\nhost = {{ db.hots }}\n",
  "outer.j2": "{% include 'db.j2' %}",
  "broken.j2": "{% if %}",
  "lib.j2": "{% macro show() %}{{ port }}{% endmacro %}",
  "base.j2": "{% block body required %}{% endblock %}",
};

const fixture = Deno.readTextFileSync(new URL("../fixtures/reports.txt", import.meta.url));
for (const entry of fixture.split(/^=== /m).slice(1)) {
  const [, title, template, report] = /^(.*)\n([^]*?)\n---\n([^]*)$/.exec(entry)!;
  Deno.test(`report: ${title}`, () => assert.equal(outcome(template, data, { templates }), report));
}
