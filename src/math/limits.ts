import { clamp } from "./scalar.ts";

/**
 * For some properties of a class, what holds a number to the property's range. A class declares this as its static
 * `limits`, and a tween applies it, so that an easing that overshoots cannot give a value that would be refused.
 */
export type Limits = Readonly<Record<string, Limit>>;

/** Holds a number to the range of one property of `owner`. */
interface Limit {
  (value: number, isOvershoot?: boolean, owner?: object): number;
  /** Whether a tween takes the result as it is. Otherwise an overshoot that is out of range shows the tween's nearer end. */
  readonly isFinal?: boolean;
}

/** Returns a limit that stops an easing's overshoot at the edges of a range, and leaves other values alone. */
export function overshootWithin(min: number, max: number): Limit {
  const limit: Limit = (value, isOvershoot) => (isOvershoot ? clamp(value, min, max) : value);
  return Object.assign(limit, { isFinal: true });
}
