// Reads a <filter> into a list of steps, whose lengths are in the user units of the element that it is applied to.

import type { BlendMode } from "../../color/blend.ts";
import type { StraightRgba } from "../../color/css-color.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { SvgElement } from "../document/element.ts";
import type { TreeBuilder } from "./builder.ts";
import { colorMatrixOf, transferTablesOf } from "./filter-colors.ts";
import { BLEND_NAMES, channelsOf, type Style } from "./style.ts";
import { parseNumbers } from "./values.ts";
import { type Context, lengthOf, regionOf, UNIT_VIEWPORT } from "./viewport.ts";

export type Operation =
  | { readonly kind: "blur" | "offset" | "dilate" | "erode"; readonly size: Vec }
  | { readonly kind: "flood"; readonly color: StraightRgba }
  | { readonly kind: "matrix"; readonly matrix: number[] }
  | { readonly kind: "transfer"; readonly tables: Uint8ClampedArray[] }
  /** Draws each input on the one before. */
  | { readonly kind: "blend"; readonly mode: BlendMode }
  | { readonly kind: "arithmetic"; readonly factors: number[] };

export interface FilterStep {
  readonly operation: Operation;
  /** The results that it takes, the bottom one first. Result 0 is the element itself, and result n is that of the nth step. */
  readonly inputs: readonly number[];
  readonly isLinear: boolean;
  /** The part of its result that is kept, if that is not all. */
  readonly area: Rect | null;
}

export interface FilterPlan {
  readonly region: Rect;
  readonly steps: readonly FilterStep[];
}

const ALPHA_ONLY: Operation = { kind: "matrix", matrix: Array.from({ length: 20 }, (_, i) => +(i === 18)) };
const OPERATORS = ["in", "out", "atop", "xor"] as const;

/** Returns `null` if the filter is to be skipped, and "nothing" if it hides its element. */
export function filterPlan(
  builder: TreeBuilder,
  filter: SvgElement,
  context: Context,
  box: Rect | null,
): FilterPlan | "nothing" | null {
  const region = regionOf(filter, "filterUnits", context, box);
  const frame = filter.attribute("primitiveUnits") === "objectBoundingBox" ? box : undefined;
  if (!region || frame === null) return "nothing";
  const steps: FilterStep[] = [];
  const results = new Map([["SourceGraphic", 0]]);
  let previous = 0;
  for (const element of filter.children) {
    for (const each of [element, ...element.children]) filter.document.budget.addElement(each);
    if (!element.name.startsWith("fe")) continue;
    const style = builder.styleOf(element);
    const isLinear = style["color-interpolation-filters"] === "linearrgb";
    const add = (operation: Operation, ...inputs: number[]): number =>
      steps.push({ operation, inputs, isLinear, area: null });
    const input = (name = "in", of = element): number => {
      const source = of.attribute(name) ?? "";
      if (source === "SourceAlpha") return add(ALPHA_ONLY, 0);
      // As in browsers, these are transparent.
      if (/^(Background(Image|Alpha)|(Fill|Stroke)Paint)$/.test(source)) return add({ kind: "blend", mode: "over" });
      return results.get(source) ?? previous;
    };
    const result = addPrimitive(element, style, frame?.size ?? UNIT_VIEWPORT, add, input);
    if (result === null) {
      element.warn("a filter effect that holm does not support", "What it applies to is drawn with no filter.");
      return null;
    }
    steps[result - 1] = { ...steps[result - 1], area: subregionOf(element, context, region, frame) };
    results.set(element.attribute("result") || "\0", result);
    previous = result;
  }
  return steps.length > 0 ? { region, steps } : "nothing";
}

/** Adds the steps of one primitive and returns the number of its result, or returns `null` if it is not supported. */
function addPrimitive(
  element: SvgElement,
  style: Style,
  unit: Vec,
  add: (operation: Operation, ...inputs: number[]) => number,
  input: (name?: string, of?: SvgElement) => number,
): number | null {
  const number = (name: string, fallback: number): number => parseNumbers(element.attribute(name))[0] ?? fallback;
  const pair = (name: string, fallback: number): Vec => {
    const [x = fallback, y = x] = parseNumbers(element.attribute(name));
    return x < 0 || y < 0 ? Vec.zero : new Vec(x * unit.x, y * unit.y);
  };
  const offset = (fallback: number): Operation => ({
    kind: "offset",
    size: new Vec(number("dx", fallback) * unit.x, number("dy", fallback) * unit.y),
  });
  const flood: Operation = { kind: "flood", color: channelsOf(style["flood-color"], style, style["flood-opacity"]) };
  const operator = element.attribute("operator");
  switch (element.name) {
    case "feFlood":
      return add(flood);
    case "feOffset":
      return add(offset(0), input());
    case "feGaussianBlur":
      return add({ kind: "blur", size: pair("stdDeviation", 0) }, input());
    case "feMorphology":
      return add({ kind: operator === "dilate" ? "dilate" : "erode", size: pair("radius", 0) }, input());
    case "feColorMatrix":
      return add({ kind: "matrix", matrix: colorMatrixOf(element) }, input());
    case "feComponentTransfer":
      return add({ kind: "transfer", tables: transferTablesOf(element) }, input());
    case "feBlend": {
      const mode = BLEND_NAMES.find((name) => name === element.attribute("mode")) ?? "over";
      return add({ kind: "blend", mode }, input("in2"), input());
    }
    case "feComposite": {
      const factors = ["k1", "k2", "k3", "k4"].map((name) => number(name, 0));
      const mode = operator === "lighter" ? "plus" : (OPERATORS.find((name) => name === operator) ?? "over");
      return add(
        operator === "arithmetic" ? { kind: "arithmetic", factors } : { kind: "blend", mode },
        input("in2"),
        input(),
      );
    }
    case "feMerge": {
      const over: Operation = { kind: "blend", mode: "over" };
      const nodes = element.children.filter(({ name }) => name === "feMergeNode");
      return nodes.reduce((below, node) => add(over, below, input("in", node)), add(over));
    }
    case "feDropShadow": {
      const caster = input();
      const blurred = add(offset(2), add({ kind: "blur", size: pair("stdDeviation", 2) }, caster));
      return add({ kind: "blend", mode: "over" }, add({ kind: "blend", mode: "in" }, blurred, add(flood)), caster);
    }
    default:
      return null;
  }
}

/** `frame` is the box that the primitive's lengths are fractions of, if they are. */
function subregionOf(element: SvgElement, context: Context, region: Rect, frame: Rect | undefined): Rect | null {
  const units = frame ? { ...context, viewport: UNIT_VIEWPORT } : context;
  const { x, y, width, height } = frame ?? new Rect(0, 0, 1, 1);
  const [left, top, across, down] = ["x", "y", "width", "height"].map((name) => lengthOf(element, name, units, "auto"));
  const given = [x + left * width, y + top * height, across * width, down * height];
  if (given.every(Number.isNaN)) return null;
  const sides = [region.x, region.y, region.width, region.height].map((side, i) =>
    Number.isNaN(given[i]) ? side : given[i],
  );
  return new Rect(sides[0], sides[1], Math.max(sides[2], 0), Math.max(sides[3], 0));
}
