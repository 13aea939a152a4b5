import { HolmError } from "../../error/holm-error.ts";

/** The limits of a slider or a progress bar. */
export interface RangeOptions {
  /** The least value. The default is 0. */
  min?: number;
  /** The greatest value. The default is 1. */
  max?: number;
}

/** Returns a range with its defaults, and throws if it is empty. `owner` names the widget in the message. */
export function checkedRange(owner: string, { min = 0, max = 1 }: RangeOptions): Required<RangeOptions> {
  if (Number.isFinite(min) && Number.isFinite(max) && min < max && max - min < Infinity) return { min, max };
  const cure = "Give finite numbers, with a min that is less than the max.";
  throw new HolmError("empty-range", `The range of ${owner}, from ${min} to ${max}, is empty. ${cure}`);
}

/** A value in words: a percentage if its range is 0 to 1, and otherwise the number. */
export function describeInRange(value: number, { min, max }: Required<RangeOptions>): string {
  return min === 0 && max === 1 ? `${Math.round(100 * value)}%` : String(Number(value.toPrecision(6)));
}
