// e2j2's sets of markers.
import type { TextOptions } from "../../engine/settings.ts";

export const MARKERS = [
  "variable_start",
  "variable_end",
  "block_start",
  "block_end",
  "comment_start",
  "comment_end",
  "config_start",
  "config_end",
] as const;
export type Marker = typeof MARKERS[number];
export type Markers = Record<Marker, string>;

/** Each in the order of `MARKERS`. A set is named by its first marker. */
const SETS = [
  "{{ }} {% %} {# #} { }",
  "{= =} {% %} {# #} { }",
  "<= => <% %> <# #> < >",
  "[= =] [% %] [# #] [ ]",
  "(= =) (% %) (# #) ( )",
].map((set) => Object.fromEntries(set.split(" ").map((text, i) => [MARKERS[i], text])) as Markers);

export const SET_NAMES: readonly string[] = SETS.map((set) => set.variable_start);

export interface MarkerOptions extends Partial<Record<Marker, string | null>> {
  readonly marker_set: string;
  readonly autodetect_marker_set?: boolean;
}

function choose(options: MarkerOptions, fits: (set: Markers) => boolean): Markers {
  const set = (options.autodetect_marker_set && SETS.findLast(fits)) || SETS[SET_NAMES.indexOf(options.marker_set)];
  return Object.fromEntries(MARKERS.map((name) => [name, options[name] || set[name]])) as Markers;
}

export function templateMarkers(options: MarkerOptions, text: string): TextOptions {
  const markers = choose(options, (set) => text.includes(set.variable_start) && text.includes(set.variable_end));
  return {
    variableStart: markers.variable_start,
    variableEnd: markers.variable_end,
    blockStart: markers.block_start,
    blockEnd: markers.block_end,
    commentStart: markers.comment_start,
    commentEnd: markers.comment_end,
  };
}

/** The markers around a tag's settings. `text` is what follows `config=`. */
export function configMarkers(options: MarkerOptions, text: string): [start: string, end: string] {
  const markers = choose(options, (set) => text.startsWith(set.config_start));
  return [markers.config_start, markers.config_end];
}
