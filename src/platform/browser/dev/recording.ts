import type { Replay } from "../../../engine/replay/replay-file.ts";

/** A run, as `holm dev` keeps it in order to play it again: after an edit, or to scrub through it. It is JSON data. */
export interface Recording {
  readonly seed: number | string;
  /** `null` until a run has read the storage. */
  saves: RecordedSaves | null;
  readonly input: Replay["input"];
  /** How many ticks are recorded, counting one that threw. */
  length: number;
  /** The tick that the page is at or is going to. It is less than `length` after scrubbing back. */
  position: number;
}

/** The texts of a game's saved data, each `null` if there was none. */
export interface RecordedSaves {
  /** The id of the game whose storage this was. */
  readonly game: string;
  /** What the run started from. */
  first: string | null;
  /** What the run last left in the storage. */
  latest: string | null;
}

export function emptyRecording(seed: number | string): Recording {
  return { seed, saves: null, input: [], length: 0, position: 0 };
}
