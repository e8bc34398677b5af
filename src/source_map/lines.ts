// The lines of a traced text, each with the file and line that wrote it.
import { positionOf } from "../base.ts";
import type { Traced } from "./tracker.ts";

export interface TracedLine {
  /** The line, with its line end. */
  readonly text: string;
  readonly file: string;
  readonly line: number;
}

export function linesOf({ text, origins }: Traced): TracedLine[] {
  // Sorts the places by file, as `positionOf` caches the line starts of only one file.
  const places = [...new Set(origins)].sort(({ source: a }, { source: b }) =>
    a.name < b.name ? -1 : a.name > b.name ? 1 : 0
  );
  const numbers = new Map(places.map((place) => [place, positionOf(place).line]));
  const texts = text.split(/(?<=\n)/);
  return origins.map((origin, i) => ({ text: texts[i], file: origin.source.name, line: numbers.get(origin)! }));
}

/** The output of `--blame`: each line, after the file and line that wrote it. */
export function blame(traced: Traced): string {
  return linesOf(traced).map(({ text, file, line }) => `${file}:${line}\t${text.replace(/\n?$/, "\n")}`).join("");
}
