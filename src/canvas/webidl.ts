// Converts arguments as Web IDL says a browser must, and makes the errors that the standard names. A number is converted
// with a unary plus where it is passed, which throws a TypeError for a symbol or a BigInt, as Web IDL does.

import { describe } from "../error/describe.ts";

/** Throws a `TypeError` if a method was given fewer arguments than it needs. */
export function checkCount(method: string, given: number, needed: number): void {
  if (given < needed) throw new TypeError(`${method} needs ${needed} argument(s), but was given ${given}.`);
}

/** Whether none of the numbers is NaN or infinite. Zero times such a number is NaN, and the sum cannot overflow. */
export function areFinite(a: number, b: number, c = 0, d = 0, e = 0, f = 0): boolean {
  return 0 * a + 0 * b + 0 * c + 0 * d + 0 * e + 0 * f === 0;
}

/** Converts a `double`, which must be finite. */
export function toFinite(method: string, value: number): number {
  const number = +value;
  if (!Number.isFinite(number)) throw new TypeError(`${method} needs finite numbers, not ${number}.`);
  return number;
}

/** Converts an `[EnforceRange] long`: a number that is cut to a whole one, and must then fit in 32 bits. */
export function toLong(method: string, value: number): number {
  const whole = Math.trunc(toFinite(method, value));
  if ((whole | 0) !== whole) throw new TypeError(`${method} needs numbers that fit in 32 bits, not ${whole}.`);
  return whole | 0;
}

/** Returns the choice that a value names, or `null`. An attribute ignores a value that names none. */
export function choiceOf<Choice extends string>(value: unknown, choices: readonly Choice[]): Choice | null {
  const name = `${value}`;
  return choices.find((choice) => choice === name) ?? null;
}

/** Converts an argument that must name one of some choices. */
export function toChoice<Choice extends string>(kind: string, value: unknown, choices: readonly Choice[]): Choice {
  const choice = choiceOf(value, choices);
  if (choice === null) throw new TypeError(`There is no ${kind} "${value}". Use one of: ${choices.join(", ")}.`);
  return choice;
}

/** Converts a dictionary: an object, or nothing, which counts as an empty one. */
export function toDictionary<Members extends object>(kind: string, value?: Members | null): Partial<Members> {
  if (value === undefined || value === null) return {};
  if (Object(value) !== value) throw new TypeError(`Expected ${kind} but got ${describe(value)}.`);
  return value;
}

/** Whether a value is an object that can be iterated, and so converts to a sequence. */
export function isSequence(value: unknown): value is Iterable<unknown> {
  return Object(value) === value && Symbol.iterator in Object(value);
}

/** Makes the `DOMException` that the standard names. */
export function domError(name: "IndexSizeError" | "SyntaxError" | "InvalidStateError", message: string): Error {
  return new DOMException(message, name);
}

/** What holm passes to the constructor of a class that users cannot construct. */
export const INTERNAL: unique symbol = Symbol("internal");

/** Throws unless holm itself is calling a constructor. `cure` says how a user gets an instance. */
export function checkInternal(key: unknown, cure: string): void {
  if (key !== INTERNAL) throw new TypeError(`Illegal constructor. Use ${cure}.`);
}
