// Files as people save them, through the real command.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { failed, printed, Scratch } from "../support/command.ts";

const SAMPLES = {
  json: '{\n  "имя": "Zoë 😀",\n  "text": "a\\nb"\n}\n',
  yaml: "имя: Zoë 😀\ntext: |-\n  a\n  b\n",
  toml: '"имя" = "Zoë 😀"\ntext = """\na\nb"""\n',
  ini: "имя = Zoë 😀\ntext = a\n  b\n",
  env: 'имя=Zoë 😀\ntext="a\nb"\n',
};

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const FORMS = [
  (text) => `\ufeff${text}`,
  (text) => text.replaceAll("\n", "\r\n"),
  (text) => text.replaceAll("\n", "\r"),
  (text) => text.trimEnd(),
  (text) => `\n${text}\n  \n`,
  (text) => utf16(text.replaceAll("\n", "\r\n")),
  (text) => utf16(text).swap16(),
];
const unix = { ignore: Deno.build.os === "windows" };

Deno.test("every format reads the same however it is saved or named", async () => {
  const files = Object.entries(SAMPLES).flatMap(([format, text]) =>
    FORMS.map((form, i) => [`données 設定/${i}.${i % 2 ? format : format.toUpperCase()}`, form(text)])
  );
  using scratch = new Scratch(Object.fromEntries(files));
  const layers = files.flatMap(([name], i) => ["-d", `all.f${i}=${name}`]);
  assert.deepEqual(
    await scratch.inlay(["-t", "{% for each in all.values() %}{{ each }}\n{% endfor %}", ...layers]),
    printed("{'имя': 'Zoë 😀', 'text': 'a\\nb'}\n".repeat(files.length)),
  );
});

Deno.test("templates and includes keep their line ends, and only the first keeps its mark", async () => {
  using scratch = new Scratch({
    "thé.j2": "\ufeff#jinja2: trim_blocks: True\r\n{% include 'ä' %}\r\n{% include '部分' %}\r{{ имя }}\r\n",
    "ä": "\ufeffa\r\n",
    "部分": utf16("{{ 'é' }}\r"),
  });
  assert.deepEqual(await scratch.inlay(["thé.j2", "-Dимя=ж"]), printed("\ufeffa\r\né\rж\r\n"));
});

Deno.test("pipes serve as templates and data", unix, async () => {
  using scratch = new Scratch({ wide: utf16(SAMPLES.yaml) });
  assert.deepEqual(
    await scratch.shell("cat wide | inlay <(printf '{{ имя }} {{ n }}') - <(echo 'n: 1') -f yaml"),
    printed("Zoë 😀 1"),
  );
});

Deno.test("--encoding covers input and output, and without it a code page is named", async () => {
  using scratch = new Scratch({
    t: Buffer.from("\xe4{{ a }}", "latin1"),
    "d.ini": Buffer.from("a = \x80", "latin1"),
    wide: Buffer.from("é{{ a }}", "utf16le"),
  });
  const written = async (...args) => {
    assert.deepEqual(await scratch.inlay([...args, "-o", "out"]), printed(""));
    return [...Deno.readFileSync(scratch.at("out"))];
  };
  assert.deepEqual(await written("t", "d.ini", "--encoding", "cp1252"), [0xe4, 0x80]);
  assert.deepEqual(await written("wide", "-Da=€", "--encoding", "utf-16"), [0xff, 0xfe, 0xe9, 0, 0xac, 0x20]);
  assert.deepEqual(
    await scratch.inlay(["t", "d.ini"]),
    failed(
      1,
      "error: the text is not valid UTF-8\n  --> d.ini:1:5\n" +
        "   = save the file as UTF-8, or name its encoding, as in --encoding windows-1252\n",
    ),
  );
  assert.deepEqual(
    await scratch.inlay(["t", "-Da=€", "--encoding", "latin1"]),
    failed(
      1,
      "error: cannot write the output as latin1: it lacks U+20AC (line 1, column 2)\n" +
        "   = replace the character, or use --encoding utf-8\n",
    ),
  );
});
