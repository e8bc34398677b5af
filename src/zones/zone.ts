// What a time zone is, and where the process's own is described. Every run loads this file, and few load the others.

/** How local clocks stand to UTC at some time. */
export interface Offset {
  /** The number of seconds that they are ahead. */
  readonly east: number;
  /** The abbreviation, such as "CEST". */
  readonly name: string;
  /** Whether this is daylight saving time. The runtime's own zones do not tell. */
  readonly isSummer?: boolean;
}

/** Gives the offset at a number of seconds after 1970. */
export type TimeZone = (seconds: number) => Offset;

/** What the operating system says about local time. */
export interface ZoneSource {
  /** The value of `TZ`, `null` if it is not set, or `undefined` if the environment is hidden. */
  setting(): string | null | undefined;
  /** The content of a regular file, or `undefined` if it cannot be read. */
  read(path: string): Uint8Array | undefined;
}

/** As in C, the local zone belongs to the whole process. The command sets this; the library leaves it unset. */
export let zoneSource: ZoneSource | undefined;

export function useZoneSource(source: ZoneSource): void {
  zoneSource = source;
}
