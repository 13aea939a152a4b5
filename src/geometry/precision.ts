/** The default tolerance of every `equals` method. */
export const TOLERANCE = 1e-9;

/** `Math.PI / 2`, written out so that a bundler can drop it. */
export const QUARTER_TURN = 1.5707963267948966;

/** Whether two numbers differ by no more than `tolerance`. An infinity is near to itself. */
export function near(a: number, b: number, tolerance: number): boolean {
  return a === b || Math.abs(a - b) <= tolerance;
}

/** Returns `value`, but 0 in place of -0, because test frameworks treat the two as different. */
export function noNegativeZero(value: number): number {
  return value === 0 ? 0 : value;
}

/** An upper bound on the rounding error of a short calculation with coordinates as large as `magnitude`. */
export function roundingSlack(magnitude: number): number {
  // The constant term keeps the result above the spacing of subnormal numbers.
  return 32 * Number.EPSILON * magnitude + 1e-300;
}

/**
 * Converts radians to quarter turns. A result that misses a whole number only by rounding error, as for
 * `270 * Math.PI / 180`, is made whole.
 */
export function inQuarterTurns(angle: number): number {
  const turns = angle / QUARTER_TURN;
  const whole = Math.round(turns);
  return near(turns, whole, 2 * Number.EPSILON * Math.abs(turns)) ? whole : turns;
}
