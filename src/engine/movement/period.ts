/**
 * The time from one report of contacts to the next. It begins with the "early" moves that the game makes by setting
 * positions, and ends with the step in which velocities are applied.
 */
export interface Period {
  /** Counts up by one at each report. */
  index: number;
  readonly clock: { readonly tickSeconds: number };
}
