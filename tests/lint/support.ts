import { lint } from "../../mod.ts";

/** Each finding as `line:column name: message`, with its file first if that is another than the template. */
export function findings(source, data?, options?): string[] {
  return lint(source, data, options).map(({ file, line, column, name, message }) =>
    `${file === "<template>" ? "" : `${file}:`}${line}:${column} ${name}: ${message}`
  );
}

export function messages(source, data?, options?): string[] {
  return lint(source, data, options).map(({ message }) => message);
}
