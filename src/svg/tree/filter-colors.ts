// The filter primitives that change each pixel's colour by itself, with the formulas of the Filter Effects standard.

import { Vec } from "../../geometry/vec.ts";
import { pow } from "../../math/exponential.ts";
import { lerp } from "../../math/scalar.ts";
import type { SvgElement } from "../document/element.ts";
import { parseNumbers, radiansOf } from "./values.ts";

export const LUMINANCE: readonly number[] = [0.2125, 0.7154, 0.0721];
const HUE_SINE = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];
const WORK_PER_TRANSFER = 30_000;

/** The four rows of five numbers of an `<feColorMatrix>`. */
export function colorMatrixOf(element: SvgElement): number[] {
  const type = element.attribute("type") ?? "matrix";
  const values = parseNumbers(element.attribute("values"));
  if (type === "matrix" && values.length === 20) return values;
  if (type === "luminanceToAlpha") return [...new Array<number>(15).fill(0), ...LUMINANCE, 0, 0];
  const turn = Vec.fromAngle(type === "hueRotate" ? radiansOf({ value: values[0] ?? 0, unit: "" }) : 0);
  const kept = type === "saturate" ? (values[0] ?? 1) : turn.x;
  const weight = (row: number, column: number): number =>
    LUMINANCE[column] * (1 - kept) + (row === column ? kept : 0) + HUE_SINE[3 * row + column] * turn.y;
  return [...[0, 1, 2].flatMap((row) => [weight(row, 0), weight(row, 1), weight(row, 2), 0, 0]), 0, 0, 0, 1, 0];
}

/** For red, green, blue and alpha, what an `<feComponentTransfer>` makes of each byte. */
export function transferTablesOf(element: SvgElement): Uint8ClampedArray[] {
  element.document.budget.spend(WORK_PER_TRANSFER, element);
  return [..."RGBA"].map((channel) => {
    const child = element.children.findLast(({ name }) => name === `feFunc${channel}`);
    return byteTable(child ? transferFunction(child) : (value) => value);
  });
}

/** Tabulates a function of the range from 0 to 1. */
export function byteTable(change: (value: number) => number): Uint8ClampedArray {
  return Uint8ClampedArray.from({ length: 256 }, (_, byte) => 255 * change(byte / 255));
}

function transferFunction(element: SvgElement): (value: number) => number {
  const type = element.attribute("type");
  const table = parseNumbers(element.attribute("tableValues"));
  const [slope = 1, intercept = 0, amplitude = 1, exponent = 1, offset = 0] = [
    ...["slope", "intercept", "amplitude", "exponent", "offset"],
  ].map((name) => parseNumbers(element.attribute(name)).at(0));
  const last = table.length - 1;
  if (type === "linear") return (value) => slope * value + intercept;
  if (type === "gamma") return (value) => amplitude * pow(value, exponent) + offset;
  if (type === "discrete" && last >= 0) return (value) => table[Math.min(Math.floor(value * table.length), last)];
  if (type !== "table" || last < 0) return (value) => value;
  return (value) => {
    const index = Math.floor(value * last);
    return lerp(table[index], table[Math.min(index + 1, last)], value * last - index);
  };
}
