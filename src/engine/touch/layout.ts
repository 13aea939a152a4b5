import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { clamp } from "../../math/scalar.ts";
import {
  AXES_KINDS,
  buttonsOf,
  type TouchAxesOptions,
  type TouchButtonOptions,
  type TouchControlsOptions,
} from "./touch-options.ts";

/** A control, with its place on the screen. */
export interface TouchControl extends Pick<TouchAxesOptions, "x" | "y">, Pick<TouchButtonOptions, "label" | "picture"> {
  readonly kind: (typeof AXES_KINDS)[number] | "button";
  /** A button's action, and otherwise the kind. */
  readonly name: string;
  /** Where it is drawn while no thumb is on it. */
  readonly bounds: Rect;
  /** Half of its longer side. */
  readonly radius: number;
  /** The part of the screen in which a stick comes to the thumb. */
  readonly zone?: Rect;
}

/** What the layout depends on. */
export interface TouchScreen {
  readonly size: Vec;
  readonly safeArea: Rect;
  readonly game: { readonly windowMode?: string };
}

// These are shares of the screen's shorter side, which is about 65 mm on a phone.
const BUTTON_SIZE = 0.19;
const STICK_SIZE = 0.32;
const PAD_SIZE = 0.4;
const MARGIN = 0.06;
/** The shorter side of a large phone, in CSS pixels. Where those are the game's pixels, a tablet gets no larger controls. */
const PHONE_SIDE = 430;
/** The share of a pad with one axis that each of its two buttons takes. */
const PAD_BUTTON_SHARE = 0.45;

/** Places the controls: the pad and the stick from the lower left corner, and the rest from the lower right. */
export function layOutControls(options: TouchControlsOptions, screen: TouchScreen): TouchControl[] {
  const { size, safeArea } = screen;
  const unit = unitOf(screen);
  const margin = MARGIN * unit;
  const isWide = size.x > size.y;
  const controls: TouchControl[] = [];
  const place = (control: Omit<TouchControl, "bounds" | "radius">, sides: Vec, center: Vec): void => {
    const corner = centerWithin(safeArea, center, sides).subtract(sides.scaled(0.5));
    const bounds = new Rect(corner.x, corner.y, sides.x, sides.y);
    controls.push({ ...control, bounds, radius: Math.max(sides.x, sides.y) / 2 });
  };
  // Each is the corner of the room that is still free on its side.
  let left = new Vec(safeArea.left + margin, safeArea.bottom - margin);
  let right = left.withX(safeArea.right - margin);

  for (const kind of AXES_KINDS) {
    if (!options[kind]) continue;
    const { x, y, position, size: side = evenSize((kind === "pad" ? PAD_SIZE : STICK_SIZE) * unit) } = options[kind];
    const across = kind === "pad" ? Math.round(PAD_BUTTON_SHARE * side) : side;
    const sides = new Vec(x === undefined ? across : side, y === undefined ? across : side);
    const isRight = kind === "rightStick";
    const usual = (isRight ? right : left).add(sides.scaled(new Vec(isRight ? -0.5 : 0.5, -0.5)));
    const top = size.y / (isWide ? 3 : 2);
    const zone = kind === "pad" ? undefined : new Rect(isRight ? size.x / 2 : 0, top, size.x / 2, size.y - top);
    place({ kind, name: kind, x, y, zone }, sides, position ?? usual);
    if (position) continue;
    const step = isWide ? new Vec((isRight ? -1 : 1) * (sides.x + margin), 0) : new Vec(0, -sides.y - margin);
    if (isRight) right = right.add(step);
    else left = left.add(step);
  }

  const buttons = buttonsOf(options);
  const inCluster = buttons.filter(([, { position }]) => !position);
  const usualSize = evenSize(BUTTON_SIZE * unit);
  const largest = Math.max(0, ...inCluster.map(([, { size = usualSize }]) => size));
  const pitch = largest + 0.2 * usualSize;
  const columns = isWide && inCluster.length > 4 ? 3 : 2;
  let slot = 0;
  for (const [name, { label, picture, position, size: side = usualSize }] of buttons) {
    const [column, row] = [slot % columns, Math.floor(slot / columns)];
    // The columns step down to the left, along the arc that a right thumb sweeps.
    const rise = 0.4 * (columns - 1 - column);
    const usual = right.subtract(new Vec(largest / 2 + column * pitch, largest / 2 + (row + rise) * pitch));
    place({ kind: "button", name, label, picture }, new Vec(side, side), position ?? usual.mapped(Math.round));
    if (!position) slot++;
  }
  return controls;
}

/** Brings a point in the bars beside the screen in to the outermost controls. A point on the screen stays where it is. */
export function pulledIn(point: Vec, screen: TouchScreen): Vec {
  const { size, safeArea } = screen;
  const inside = centerWithin(safeArea, point, new Vec(2, 2).scaled(MARGIN * unitOf(screen)));
  const isOff = (place: number, length: number): boolean => place < 0 || place > length;
  return new Vec(isOff(point.x, size.x) ? inside.x : point.x, isOff(point.y, size.y) ? inside.y : point.y);
}

/** The length that the controls' usual sizes are shares of. */
function unitOf({ size, game }: TouchScreen): number {
  return Math.min(size.x, size.y, game.windowMode === "resize" ? PHONE_SIDE : Infinity);
}

/** The point nearest to `center` at which something with these sides is inside an area. */
export function centerWithin(area: Rect, center: Vec, sides: Vec): Vec {
  const room = area.size.subtract(sides).mapped((spare) => Math.max(spare / 2, 0));
  const { x, y } = area.center.to(center);
  return area.center.add(new Vec(clamp(x, -room.x, room.x), clamp(y, -room.y, room.y)));
}

/** An even size has its centre on a corner of a pixel, so both sides of a small control look alike. */
function evenSize(size: number): number {
  return Math.max(2 * Math.round(size / 2), 2);
}
