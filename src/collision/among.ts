import { HolmError } from "../error/holm-error.ts";

/** Whether a label or an id is the one given, or is in the list given. */
export function isAmong<Value>(value: Value, given: Value | readonly Value[] | undefined): boolean {
  return typeof given !== "object" || given === null ? given === value : listOf(given).includes(value);
}

/** Returns a list of labels or ids, and throws if it is any other object. */
export function listOf<Value>(given: Value | readonly Value[]): readonly Value[] {
  if (Array.isArray(given)) return given;
  throw new HolmError("bad-option", "Expected a label or an id, or a list of them, but got an object.");
}
