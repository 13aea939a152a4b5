import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { Vec } from "../geometry/vec.ts";

/** Returns a number, or throws if it is not finite or is out of range. `what` begins the message, as in "A force". */
export function checkedNumber(what: string, value: unknown, least = -Infinity, most = Infinity): number {
  if (typeof value !== "number" || !Number.isFinite(value))
    throw new HolmError("not-finite", `${what} is a finite number, not ${describe(value)}.`);
  if (value >= least && value <= most) return value;
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  throw new HolmError("bad-option", `${what} is ${range}, not ${value}.`);
}

export function checkedPositive(what: string, value: unknown): number {
  const number = checkedNumber(what, value);
  if (number > 0) return number;
  throw new HolmError("bad-option", `${what} is more than 0, not ${number}.`);
}

export function checkedVec(what: string, value: unknown): Vec {
  if (value instanceof Vec && Number.isFinite(value.x) && Number.isFinite(value.y)) return value;
  throw new HolmError(
    "not-finite",
    `${what} is a finite vec(x, y), not ${value instanceof Vec ? value : describe(value)}.`,
  );
}
