import { FORMAT_NAMES, type FormatName, loadDecoder, loadReader } from "../../data/formats/table.ts";
import { OnDemand } from "../../go/stdlib/on_demand.ts";

async function importFormat(format: FormatName) {
  const [decode, read] = await Promise.all([loadDecoder(format), loadReader(format)]);
  return { decode, read };
}

/** The decoder and the reader of each data format. */
export const FORMATS = Object.fromEntries(FORMAT_NAMES.map((name) => [name, new OnDemand(() => importFormat(name))]));
