import { Color } from "../color/color.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import type { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { wholePixelsOf } from "./bitmap/grown-ink.ts";
import type { Layout } from "./layout.ts";
import { checkNumber, type TextStyle } from "./text-style.ts";

/** What is drawn under some text: a style's outline and shadow, with their defaults filled in. */
export interface Decoration {
  /** The width of the outline, which is 0 if there is none. */
  readonly width: number;
  /** The colours are transparent for an outline or a shadow that is not there. */
  readonly outline: Color;
  readonly shadow: Color;
  readonly offset: Vec;
}

const MAX_WIDTH = 256;
const OUTLINE_OPTIONS = ["color", "width"] as const;
const SHADOW_OPTIONS = ["color", "offset"] as const;
const SHADOW_COLOR = /* @__PURE__ */ new Color(0, 0, 0, 0.5);
const SHADOW_OFFSET = /* @__PURE__ */ new Vec(1, 1);

/** Returns a style's outline and shadow, or `null` if it has neither. Throws a `HolmError` if either is not valid. */
export function decorationOf({ outline, shadow }: TextStyle): Decoration | null {
  if (outline === undefined && shadow === undefined) return null;
  if (outline !== undefined) checkOptionNames("outline option", outline, OUTLINE_OPTIONS);
  if (shadow !== undefined) {
    if (Object(shadow).blur !== undefined) {
      throw new HolmError("unknown-shadow-option", "A text's shadow has no blur. For a soft shadow, use withEffects.");
    }
    checkOptionNames("shadow option", shadow, SHADOW_OPTIONS);
  }
  checkNumber("An outline", "width", outline?.width, "a number from 0 to 256", isWidth);
  const width = outline ? (outline.width ?? 1) : 0;
  const offset = shadow ? (shadow.offset ?? SHADOW_OFFSET) : Vec.zero;
  if (!isFiniteVec(offset)) {
    throw new HolmError("bad-option", `A shadow's offset is a finite Vec, such as vec(1, 1), not ${describe(offset)}.`);
  }
  const outlineColor = Color.from(outline?.color ?? Color.black);
  return {
    width,
    outline: width > 0 ? outlineColor : Color.transparent,
    shadow: shadow ? Color.from(shadow.color ?? SHADOW_COLOR) : Color.transparent,
    offset,
  };
}

function isWidth(width: number): boolean {
  return width >= 0 && width <= MAX_WIDTH;
}

export function isFiniteVec(value: Vec | null): boolean {
  return Number.isFinite(value?.x) && Number.isFinite(value?.y);
}

/** Returns a rectangle around some text, enlarged to hold the text's outline and shadow. */
export function decoratedBounds(bounds: Rect, { batches }: Layout, { width, offset }: Decoration): Rect {
  let reach = 0;
  for (const { font } of batches) reach = Math.max(reach, font.isPixelated ? wholePixelsOf(width) : width);
  const outlined = bounds.inset(-reach);
  return outlined.union(outlined.moved(offset));
}
