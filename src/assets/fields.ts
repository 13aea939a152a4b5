// Reads values out of parsed files, with errors that say where in the file a wrong one is.

import { HolmError, messageOf } from "../error/holm-error.ts";

/** No size, place or count in a file is larger, so sums and products of them stay finite and keep their fractions. */
const LARGEST = 0xffff_ffff;

/** `name` is the file's, for the message. */
export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = text.trim() === "" ? "it is empty." : messageOf(cause).replace(/\s+/g, " ");
    throw new HolmError("bad-json", `${name} is not JSON: ${reason}`, { cause });
  }
}

/** One object of a file. Numbers and switches may be written as text, as XML writes them all. */
export class Fields {
  readonly raw: Readonly<Record<string, unknown>>;
  /** Such as `level.tmx, layer "Ground"`. */
  readonly place: string;
  readonly #code: string;

  /** `code` is that of its errors. */
  constructor(raw: unknown, place: string, code: string) {
    this.raw = Object(raw);
    this.place = place;
    this.#code = code;
    if (this.raw !== raw || Array.isArray(raw)) throw this.error(`expected an object, not ${shown(raw)}.`);
  }

  error(problem: string, code = this.#code): HolmError {
    return new HolmError(code, `${this.place}: ${problem}`);
  }

  has(name: string): boolean {
    return Object.hasOwn(this.raw, name) && this.raw[name] !== undefined && this.raw[name] !== null;
  }

  /** With no fallback, it must be there. */
  number(name: string, fallback?: number, largest = LARGEST): number {
    const value = this.#value(name, fallback);
    const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
    if (typeof number !== "number" || !Number.isFinite(number)) throw this.#wrong(name, "a number");
    if (Math.abs(number) > largest) throw this.#wrong(name, `within ±${largest}`);
    return number;
  }

  whole(name: string, least: number, fallback?: number): number {
    const number = this.number(name, fallback);
    if (Number.isInteger(number) && number >= least) return number;
    throw this.#wrong(name, least === -Infinity ? "a whole number" : `a whole number of ${least} or more`);
  }

  text(name: string, fallback?: string): string {
    const value = this.#value(name, fallback);
    if (typeof value === "string" || typeof value === "number") return `${value}`;
    throw this.#wrong(name, "text");
  }

  flag(name: string, fallback = false): boolean {
    const given = this.#value(name, fallback);
    const value = typeof given === "object" ? "" : `${given}`.trim().toLowerCase();
    if (!["true", "false", "1", "0"].includes(value)) throw this.#wrong(name, "true or false");
    return value === "true" || value === "1";
  }

  /** The first choice is the fallback. */
  choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const text = this.text(name, "").trim().toLowerCase() || choices[0];
    const choice = choices.find((each) => each === text);
    if (choice === undefined) throw this.#wrong(name, `one of ${choices.map(shown).join(", ")}`);
    return choice;
  }

  /** An object inside it, which is empty if it is not there. */
  child(name: string): Fields {
    return this.part(this.#value(name, {}), name);
  }

  /** A list of objects inside it. Each is called `kind` and its name or its id, or else its place in the list. */
  list(name: string, kind: string): Fields[] {
    const list = this.#value(name, []);
    if (!Array.isArray(list)) throw this.#wrong(name, "a list");
    return list.map((raw, i) => {
      const { name, id, filename } = Object(raw);
      const called = name || filename || (/^\d+$/.test(typeof id === "string" ? id : "") ? Number(id) : id);
      return this.part(raw, `${kind} ${called === undefined ? `number ${i + 1}` : shown(called)}`);
    });
  }

  /** Some object that belongs to it. */
  part(raw: unknown, name: string): Fields {
    return new Fields(raw, `${this.place}, ${name}`, this.#code);
  }

  #value(name: string, fallback: unknown): unknown {
    if (this.has(name)) return this.raw[name];
    if (fallback === undefined) throw this.error(`"${name}" is missing.`);
    return fallback;
  }

  #wrong(name: string, expected: string): HolmError {
    return this.error(`"${name}" should be ${expected}, not ${shown(this.raw[name])}.`);
  }
}

/** A value as a message shows it. */
export function shown(value: unknown): string {
  if (Object(value) === value) return Array.isArray(value) ? "a list" : "an object";
  const text = JSON.stringify(value) ?? "nothing";
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
