// Reads the small values that recur in LDtk's files.

import { Color } from "../../color/color.ts";
import { Vec } from "../../geometry/vec.ts";
import { describeValue, type Fields } from "../fields.ts";

/** The limit on the magnitude of a position or a size in pixels, which LDtk keeps in 32 bits. */
const MAX_COORDINATE = 0x7fff_ffff;

export function isCoordinate(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= MAX_COORDINATE;
}

/** Reads a list whose items are left as they are. A missing one is empty. */
export function rawListOf(owner: Fields, name: string): readonly unknown[] {
  const list = owner.has(name) ? owner.raw[name] : [];
  if (Array.isArray(list)) return list;
  throw owner.error(`"${name}" should be a list, not ${describeValue(list)}.`);
}

/** Reads a list of objects, which messages call by their identifiers. */
export function listOf(owner: Fields, name: string, kind: string): Fields[] {
  return rawListOf(owner, name).map((raw, i) => {
    const { identifier = Object(raw).__identifier } = Object(raw);
    const place = kind === "entity" || identifier === undefined ? ` number ${i + 1}` : "";
    return owner.nested(raw, `${kind}${place}${identifier === undefined ? "" : ` ${describeValue(identifier)}`}`);
  });
}

/** Reads a list of exactly `count` numbers. */
export function numbersOf(owner: Fields, name: string, count: number): number[] {
  const list = owner.raw[name];
  if (Array.isArray(list) && list.length === count && list.every(isCoordinate)) return list;
  throw owner.error(`"${name}" should be a list of ${count} numbers within ±${MAX_COORDINATE}.`);
}

export function pairOf(owner: Fields, name: string): Vec {
  const [x, y] = numbersOf(owner, name, 2);
  return new Vec(x, y);
}

/** Reads the two fields whose names are `stem` followed by X and by Y. */
export function xyOf(owner: Fields, stem: string): Vec {
  return new Vec(owner.number(`${stem}X`, 0), owner.number(`${stem}Y`, 0));
}

/** Reads a colour in the form #rrggbb, or `null` if there is none. */
export function colorOf(owner: Fields, name: string): Color | null {
  const text = owner.string(name, "").trim();
  if (/^#[\da-f]{6}$/i.test(text)) return Color.from(text);
  if (text === "") return null;
  throw owner.error(`"${name}" should be a colour as #rrggbb, not ${describeValue(text)}.`);
}
