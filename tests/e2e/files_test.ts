// Files as people save them, through the real command.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { failed, fullTest, printed, Scratch } from "../support/command.ts";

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
        "   = save the file as UTF-8, or name its encoding with --data-encoding, such as\n" +
        "   = windows-1252 (Western), windows-1250 (Central European), windows-1251 (Cyrillic),\n" +
        "   = gbk or big5 (Chinese), shift_jis (Japanese), euc-kr (Korean)\n" +
        "   = --encoding would change the templates and the output too\n",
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

Deno.test("--data-encoding leaves templates, UTF-8 data and the output alone", async () => {
  using scratch = new Scratch({
    "t": "é{{ a }}{{ b }}",
    "a.ini": new Uint8Array([0x61, 0x3d, 0x80, 0xfc]),
    "b.ini": "b=ß",
  });
  assert.deepEqual(await scratch.inlay(["t", "a.ini", "b.ini", "--data-encoding", "cp1252"]), printed("é€üß"));
});

fullTest("--data-encoding reads code pages, by the names that Windows and Python have for them too", async () => {
  using scratch = new Scratch({ "utf8.ini": "b=Москва" });
  for (
    const [name, text, bytes] of [
      ["windows-1251", "Москва", new Uint8Array([0x61, 0x3d, 0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0])],
      ["KOI8_R", "Тверь", new Uint8Array([0x61, 0x3d, 0xf4, 0xd7, 0xc5, 0xd2, 0xd8])],
      ["cp936", "北京", new Uint8Array([0x61, 0x3d, 0xb1, 0xb1, 0xbe, 0xa9])],
      ["Big5", "台北", new Uint8Array([0x61, 0x3d, 0xa5, 0x78, 0xa5, 0x5f])],
      ["cp932", "表示", new Uint8Array([0x61, 0x3d, 0x95, 0x5c, 0x8e, 0xa6])],
      ["euc_kr", "서울", new Uint8Array([0x61, 0x3d, 0xbc, 0xad, 0xbf, 0xef])],
    ]
  ) {
    scratch.write("d.ini", bytes);
    const args = [
      "-t",
      "{{ a }} {{ b }} {{ c }}",
      "d.ini",
      "utf8.ini",
      "--tags",
      "-Dc=file:d.ini",
      "--data-encoding",
      name,
    ];
    assert.deepEqual(await scratch.inlay(args), printed(`${text} Москва a=${text}`));
  }
  scratch.write("d.ini", new Uint8Array([0x61, 0x3d, 0x0a, 0x62, 0x3d, 0x95]));
  const cut = await scratch.inlay(["-t", "", "d.ini", "--data-encoding", "shift_jis"]);
  assert.deepEqual(cut.stderr.split("\n", 2), ["error: the text is not valid SHIFT_JIS", "  --> d.ini:2:3"]);
  const unknown = await scratch.inlay(["-t", "", "--data-encoding", "ansi"]);
  assert.deepEqual([unknown.code, unknown.stderr.split("\n")[0]], [2, 'error: unknown encoding "ansi"']);
});
