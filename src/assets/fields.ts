// Reads values out of parsed files, with errors that say where in the file a wrong one is.

import { HolmError } from "../error/holm-error.ts";

/**
 * The limit on any size, position or count in a file, so that their sums and products stay finite and keep their
 * fractions.
 */
const MAX_MAGNITUDE = 0xffff_ffff;

/**
 * A typed reader for one object of a parsed file. It accepts numbers and booleans written as strings, as they all are
 * in XML.
 */
export class Fields {
  readonly raw: Readonly<Record<string, unknown>>;
  /** Where the object is, for messages, such as `level.tmx, layer "Ground"`. */
  readonly location: string;
  readonly #code: string;

  /** `code` is the code of the errors that this reader throws. */
  constructor(raw: unknown, location: string, code: string) {
    this.raw = Object(raw);
    this.location = location;
    this.#code = code;
    if (this.raw !== raw || Array.isArray(raw)) throw this.error(`expected an object, not ${describeValue(raw)}.`);
  }

  error(problem: string, code = this.#code): HolmError {
    return new HolmError(code, `${this.location}: ${problem}`);
  }

  has(name: string): boolean {
    return Object.hasOwn(this.raw, name) && this.raw[name] !== undefined && this.raw[name] !== null;
  }

  /** Reads a number. Like the other readers, it throws if the field is missing and there is no fallback. */
  number(name: string, fallback?: number, max = MAX_MAGNITUDE): number {
    const value = this.#value(name, fallback);
    const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
    if (typeof number !== "number" || !Number.isFinite(number)) throw this.#wrong(name, "a number");
    if (Math.abs(number) > max) throw this.#wrong(name, `within ±${max}`);
    return number;
  }

  integer(name: string, min: number, fallback?: number): number {
    const number = this.number(name, fallback);
    if (Number.isInteger(number) && number >= min) return number;
    throw this.#wrong(name, min === -Infinity ? "a whole number" : `a whole number of ${min} or more`);
  }

  string(name: string, fallback?: string): string {
    const value = this.#value(name, fallback);
    if (typeof value === "string" || typeof value === "number") return `${value}`;
    throw this.#wrong(name, "text");
  }

  boolean(name: string, fallback = false): boolean {
    const given = this.#value(name, fallback);
    const value = typeof given === "object" ? "" : `${given}`.trim().toLowerCase();
    if (!["true", "false", "1", "0"].includes(value)) throw this.#wrong(name, "true or false");
    return value === "true" || value === "1";
  }

  /** Reads one of some strings, ignoring case. A missing or empty field gives the first choice. */
  choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const text = this.string(name, "").trim().toLowerCase() || choices[0];
    const choice = choices.find((each) => each === text);
    if (choice === undefined) throw this.#wrong(name, `one of ${choices.map(describeValue).join(", ")}`);
    return choice;
  }

  /** Returns a reader for a field that holds an object. A missing field reads as an empty object. */
  child(name: string): Fields {
    return this.nested(this.#value(name, {}), name);
  }

  /**
   * Returns readers for a field that holds a list of objects. Messages call each one `kind`, with its name, id or
   * index.
   */
  list(name: string, kind: string): Fields[] {
    const list = this.#value(name, []);
    if (!Array.isArray(list)) throw this.#wrong(name, "a list");
    return list.map((raw, i) => {
      const { name, id, filename } = Object(raw);
      const called = name || filename || (/^\d+$/.test(typeof id === "string" ? id : "") ? Number(id) : id);
      return this.nested(raw, `${kind} ${called === undefined ? `number ${i + 1}` : describeValue(called)}`);
    });
  }

  /** Returns a reader for any object, which messages locate as `name` inside this one. */
  nested(raw: unknown, name: string): Fields {
    return new Fields(raw, `${this.location}, ${name}`, this.#code);
  }

  #value(name: string, fallback: unknown): unknown {
    if (this.has(name)) return this.raw[name];
    if (fallback === undefined) throw this.error(`"${name}" is missing.`);
    return fallback;
  }

  #wrong(name: string, expected: string): HolmError {
    return this.error(`"${name}" should be ${expected}, not ${describeValue(this.raw[name])}.`);
  }
}

/** Describes a value from a file briefly, for a message. */
export function describeValue(value: unknown): string {
  if (Object(value) === value) return Array.isArray(value) ? "a list" : "an object";
  const text = JSON.stringify(value) ?? "nothing";
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
