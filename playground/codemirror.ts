// What the page uses of CodeMirror. These packages are locked in this folder's deno.lock, apart from the command's.
export {
  Compartment,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
  type Text,
  Transaction,
} from "npm:@codemirror/state@6.7.6";
export {
  Decoration,
  type DecorationSet,
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  highlightWhitespace,
  keymap,
  lineNumbers,
} from "npm:@codemirror/view@6.44.3";
export {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
  insertNewlineKeepIndent,
  insertTab,
  isolateHistory,
  standardKeymap,
} from "npm:@codemirror/commands@6.11.2";
export {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  LanguageSupport,
  StreamLanguage,
  syntaxHighlighting,
} from "npm:@codemirror/language@6.13.1";
export { lintGutter, setDiagnostics } from "npm:@codemirror/lint@6.9.8";
export { jinja } from "npm:@codemirror/lang-jinja@6.0.1";
export { json } from "npm:@codemirror/lang-json@6.0.2";
export { yaml } from "npm:@codemirror/lang-yaml@6.1.3";
export { properties } from "npm:@codemirror/legacy-modes@6.5.5/mode/properties";
export { toml } from "npm:@codemirror/legacy-modes@6.5.5/mode/toml";
export { xml } from "npm:@codemirror/legacy-modes@6.5.5/mode/xml";
export { tags } from "npm:@lezer/highlight@1.2.5";
