import type { Chance } from "../differential/chance.ts";

/** One input and its two outcomes, as texts that must be equal. */
export interface Trial {
  readonly input: string;
  readonly theirs: string;
  readonly ours: string;
  /** The other program failed on it, so it shows less. */
  readonly refused: boolean;
  /** What inlay said, which is shown but not compared. */
  readonly detail?: string;
}

export type Peer = (chance: Chance, count: number) => AsyncIterable<Trial>;
