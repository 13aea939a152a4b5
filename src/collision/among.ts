import { HolmError } from "../error/holm-error.ts";

/** Whether a label or an id is the one given, or in the list given. */
export function isAmong<Value>(value: Value, given: Value | readonly Value[] | undefined): boolean {
  if (typeof given !== "object" || given === null) return given === value;
  if (Array.isArray(given)) return given.includes(value);
  throw new HolmError("bad-option", "Expected a label or an id, or a list of them, but got an object.");
}
