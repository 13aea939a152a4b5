/** How far apart two numbers may be for `equals`, unless the caller says otherwise. */
export const TOLERANCE = 1e-9;

/** `Math.PI / 2`, written out so that a bundler can drop it. */
export const QUARTER_TURN = 1.5707963267948966;

/** Whether two numbers differ by no more than `tolerance`. An infinity is near itself. */
export function near(a: number, b: number, tolerance: number): boolean {
  return a === b || Math.abs(a - b) <= tolerance;
}

/** `value`, with -0 made 0, since test frameworks tell them apart. */
export function plain(value: number): number {
  return value === 0 ? 0 : value;
}

/** A distance that covers what rounding does to a short calculation on coordinates as large as `magnitude`. */
export function roundingSlack(magnitude: number): number {
  // The floor keeps it above the spacing of subnormal numbers.
  return 32 * Number.EPSILON * magnitude + 1e-300;
}

/** `angle` in quarter turns: a whole number if only rounding keeps it from being one, as for `270 * Math.PI / 180`. */
export function inQuarterTurns(angle: number): number {
  const turns = angle / QUARTER_TURN;
  const whole = Math.round(turns);
  return near(turns, whole, 2 * Number.EPSILON * Math.abs(turns)) ? whole : turns;
}
