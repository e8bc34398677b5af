// How the editors colour and indent each syntax and data format.
import {
  type Extension,
  HighlightStyle,
  indentOnInput,
  insertNewlineKeepIndent,
  insertTab,
  jinja,
  json,
  keymap,
  LanguageSupport,
  properties,
  StreamLanguage,
  syntaxHighlighting,
  tags,
  toml,
  xml,
  yaml,
} from "./codemirror.ts";

/** The classes are coloured in editor.css. */
export const COLOURS: Extension = syntaxHighlighting(HighlightStyle.define([
  { tag: [tags.keyword, tags.brace, tags.heading, tags.tagName], class: "keyword" },
  { tag: [tags.variableName, tags.propertyName, tags.attributeName], class: "name" },
  { tag: [tags.special(tags.variableName), tags.typeName, tags.labelName], class: "function" },
  { tag: tags.string, class: "string" },
  { tag: [tags.number, tags.bool, tags.null, tags.atom], class: "constant" },
  { tag: tags.comment, class: "comment" },
]));

/** Without this, the Jinja mode takes the text between tags for HTML. */
const PLAIN_TEXT = new LanguageSupport(StreamLanguage.define({
  token(line) {
    line.skipToEnd();
    return null;
  },
}));
/** A template's indentation goes into its output, so a new line only repeats that of the line before. */
const KEEP_INDENT = keymap.of([{ key: "Enter", run: insertNewlineKeepIndent }]);
const JINJA = [KEEP_INDENT, jinja({ base: PLAIN_TEXT }).language];

const JSON_LIKE = [json(), indentOnInput()];
const KEYS_AND_VALUES = StreamLanguage.define(properties);
const FORMATS: Readonly<Record<string, Extension>> = {
  yaml: yaml(),
  json: JSON_LIKE,
  json5: JSON_LIKE,
  jsonl: JSON_LIKE,
  toml: StreamLanguage.define(toml),
  xml: StreamLanguage.define(xml),
  ini: KEYS_AND_VALUES,
  env: KEYS_AND_VALUES,
  properties: KEYS_AND_VALUES,
  tsv: keymap.of([{ key: "Tab", run: insertTab }]),
};

export const languageOfSyntax = (syntax: string): Extension => syntax === "jinja" ? JINJA : KEEP_INDENT;
export const languageOfFormat = (format: string): Extension => FORMATS[format] ?? KEEP_INDENT;
