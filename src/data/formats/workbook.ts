import { InlayError } from "../../base.ts";

const WORKBOOK_NAME = /\.(?:xls[xmb]?|f?ods|numbers)$/i;
/** How a zip archive begins, which is what .xlsx and .ods files are; and the container of .xls files. */
const SIGNATURES = [[0x50, 0x4b, 3, 4], [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1]];

/** Refuses a spreadsheet's own file. Its name counts only where no format is known to read it in. */
export function refuseWorkbook(bytes: Uint8Array, name: string, hasFormat: boolean): void {
  const isNamed = WORKBOOK_NAME.test(name);
  const isBinary = SIGNATURES.some((signature) => signature.every((byte, i) => bytes[i] === byte));
  if (!isBinary && (hasFormat || !isNamed)) return;
  throw new InlayError("data", `"${name}" is a workbook${isNamed ? "" : " or an archive"}, which inlay does not read`, {
    file: name,
    hint: 'save the sheet as CSV: choose "CSV UTF-8" in the spreadsheet\'s "Save As"',
  });
}
