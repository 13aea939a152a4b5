// The shapes that widgets are made of, from a theme's skins or else its colours.

import type { ColorLike } from "../color/color.ts";
import type { NineSlice } from "../draw/drawables/nine-slice.ts";
import type { Target } from "../draw/target.ts";
import { Path } from "../geometry/path/path.ts";
import { Rect } from "../geometry/rect.ts";
import type { Vec } from "../geometry/vec.ts";
import type { SkinName, Theme, ThemeColors } from "./theme.ts";

type ColorName = keyof ThemeColors;

/** For each box: the colours of its face and its edge, and the skin that stands in if it has none. */
const BOXES: Record<SkinName, readonly [face: ColorName | null, edge: ColorName | null, fallback?: SkinName]> = {
  panel: ["panel", "border"],
  button: ["button", "border"],
  buttonHover: ["buttonHover", "border", "button"],
  buttonPressed: ["buttonPressed", "border", "button"],
  field: ["field", "border"],
  fill: ["accent", null],
  knob: ["text", "field"],
  selection: ["selection", null],
  tooltip: ["field", "muted", "panel"],
  focus: [null, "accent"],
};

/**
 * Draws one of a theme's boxes over a rectangle, as the kit's own widgets do. Use it in a widget of your own.
 * @example
 * ```ts
 * import type { Target } from "holm";
 * import { drawBox, type Widget } from "holm/ui";
 * declare const target: Target, widget: Widget;
 *
 * drawBox(target, widget.theme, "button", widget.bounds);
 * ```
 */
export function drawBox(target: Target, theme: Theme, name: SkinName, bounds: Rect): void {
  if (bounds.isEmpty) return;
  const [face, edge, fallback = name] = BOXES[name];
  const skin = theme.skins[name] ?? theme.skins[fallback];
  if (typeof skin === "function") skin(target, bounds);
  else if (skin) {
    const standsIn = !theme.skins[name];
    target.save();
    if (standsIn && name === "buttonPressed") target.tint("#ccc");
    drawNineSlice(target, skin, bounds, theme.artScale);
    if (standsIn && name === "buttonHover") {
      target.blend("plus");
      target.tint("white", 0.2);
      drawNineSlice(target, skin, bounds, theme.artScale);
    }
    target.restore();
  } else {
    const { scale, radius, colors } = theme;
    // The face ends under the edge, so that no background shows between the two at a corner.
    if (face) fillRounded(target, edge ? bounds.inset(scale / 2) : bounds, radius, colors[face]);
    if (!edge) return;
    const ring = addRounded(addRounded(new Path(), bounds, radius), bounds.inset(scale), radius - scale);
    target.fill(ring, colors[edge], { rule: "evenodd" });
  }
}

export function fillRounded(target: Target, bounds: Rect, radius: number, color: ColorLike, opacity = 1): void {
  target.fill(addRounded(new Path(), bounds, radius), color, { opacity });
}

/** Draws a small solid arrowhead in steps of the theme's `scale`, which keeps it crisp. */
export function drawArrow(
  target: Target,
  { scale }: Theme,
  center: Vec,
  direction: "left" | "right" | "down",
  color: ColorLike,
): void {
  const steps = 3;
  const [x, y] = [Math.floor(center.x), Math.floor(center.y)];
  for (let step = 0; step < steps; step++) {
    const length = (2 * (steps - step) - 1) * scale;
    const along = (direction === "left" ? -step : step - 2) * scale;
    const across = -Math.floor(length / 2);
    const bar =
      direction === "down"
        ? new Rect(x + across, y + along, length, scale)
        : new Rect(x + along, y + across, scale, length);
    target.fill(bar, color);
  }
}

function addRounded(path: Path, { x, y, width, height }: Rect, radius: number): Path {
  return width > 0 && height > 0 ? path.roundedRect(x, y, width, height, Math.max(radius, 0)) : path;
}

/** One nine-slice serves every widget, so its own size and anchor are put back afterwards. */
function drawNineSlice(target: Target, skin: NineSlice, bounds: Rect, scale: number): void {
  const { width, height, anchor } = skin;
  Object.assign(skin, { width: bounds.width / scale, height: bounds.height / scale, anchor: "top-left" });
  target.save();
  target.translate(bounds.x, bounds.y);
  target.scale(scale);
  skin.draw(target);
  target.restore();
  Object.assign(skin, { width, height, anchor });
}
