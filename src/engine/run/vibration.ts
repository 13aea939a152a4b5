// Checks what a game asks of `vibrate` and `rumble`, so that every platform refuses the same mistakes.

import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";

/** How gamepads are to rumble. */
export interface RumbleOptions {
  /** From 0, which stops a rumble, to 1, the default. */
  strength?: number;
  /** How long it lasts. The default is 0.2, and more than 5 counts as 5. */
  seconds?: number;
  /** The number of the gamepad. The default is all of them. */
  pad?: number;
}

/** A rumble with its defaults filled in. `pad` is `null` for every gamepad. */
export interface Rumble {
  readonly strength: number;
  readonly seconds: number;
  readonly pad: number | null;
}

/** Browsers play no longer an effect. */
const LONGEST_RUMBLE = 5;
/** Browsers cut a longer pulse short. A greater number is most likely in milliseconds, as `navigator.vibrate` takes. */
const LONGEST_PULSE = 10;

/** The lengths of a vibration's pulses and pauses, in seconds. */
export function checkedPattern(seconds: number | readonly number[]): number[] {
  const pattern = [seconds].flat();
  for (const length of pattern)
    check(`A vibration's seconds are from 0 to ${LONGEST_PULSE}`, length, length <= LONGEST_PULSE);
  return pattern;
}

export function checkedRumble(options: RumbleOptions = {}): Rumble {
  checkOptionNames("rumble option", options, ["strength", "seconds", "pad"]);
  const { strength = 1, seconds = 0.2, pad = null } = options;
  check("A rumble's strength is from 0 to 1", strength, strength <= 1);
  check("A rumble's seconds are 0 or more", seconds);
  if (pad !== null) check("A rumble's pad is a gamepad's number", pad, Number.isInteger(pad));
  return { strength, seconds: Math.min(seconds, LONGEST_RUMBLE), pad };
}

function check(rule: string, value: number, fits = true): void {
  if (!(Number.isFinite(value) && value >= 0 && fits))
    throw new HolmError("bad-option", `${rule}, not ${describe(value)}.`);
}
