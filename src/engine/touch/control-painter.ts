import { Color } from "../../color/color.ts";
import { Sprite } from "../../draw/drawables/sprite.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import { Circle } from "../../geometry/circle.ts";
import type { Figure } from "../../geometry/figure.ts";
import { Polygon } from "../../geometry/polygon/polygon.ts";
import type { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { Picture } from "../../picture/picture.ts";
import { Label } from "../../text/label.ts";
import { centerWithin, type TouchControl } from "./layout.ts";
import type { Thumb } from "./thumb.ts";

/** The radius of a stick's knob, and half the width of a cross's arm, as shares of the control's radius. */
const KNOB = 0.46;
const ARM = 0.34;
/** The share of a button's width that its label or picture may take. */
const FACE = 0.72;

/** Draws touch controls as outlines over a shade, so that they can be seen against any scenery. */
export class ControlPainter {
  readonly #color: Color;
  /** Black under a light colour, and white under a dark one. */
  readonly #shade: Color;
  readonly #faces = new WeakMap<TouchControl, Drawable>();

  constructor(color: Color) {
    this.#color = color;
    this.#shade = (color.r + 2 * color.g + color.b > 1.2 ? Color.black : Color.white).withAlpha(0.6);
  }

  /** `thumb` is the one that is on the control, if any. */
  draw(target: Target, control: TouchControl, thumb: Thumb | undefined, safeArea: Rect): void {
    const { kind, bounds, radius } = control;
    const center = thumb && control.zone ? centerWithin(safeArea, thumb.origin, bounds.size) : bounds.center;
    target.save();
    target.translate(center.x, center.y);
    if (kind === "button") {
      this.#plate(target, new Circle(Vec.zero, radius), radius, !!thumb);
      this.#drawFace(target, control);
    } else if (kind === "pad") this.#drawPad(target, control, thumb?.tilt(control) ?? Vec.zero);
    else {
      this.#plate(target, new Circle(Vec.zero, radius), 0.6 * radius, false);
      for (const way of waysOf(control)) this.#arrow(target, way.scaled(0.74 * radius), way, 0.13 * radius);
      const knob = (thumb?.tilt(control) ?? Vec.zero).scaled((1 - KNOB) * radius);
      target.fill(new Circle(knob, KNOB * radius), this.#color, { opacity: thumb ? 1 : 0.7 });
    }
    target.restore();
  }

  #drawPad(target: Target, control: TouchControl, tilt: Vec): void {
    const { bounds, radius } = control;
    const ways = waysOf(control);
    const isCross = ways.length === 4;
    const half = isCross ? ARM * radius : Math.min(bounds.width, bounds.height) / 2;
    const armOf = (way: Vec): Vec[] => {
      const side = way.normal.scaled(half);
      const [base, tip] = [way.scaled(half), way.scaled(radius)];
      return [base.subtract(side), tip.subtract(side), tip.add(side), base.add(side)];
    };
    if (isCross) {
      const around = [0, 1, 2].reduce((list) => [...list, list[list.length - 1].normal], [ways[0]]);
      this.#plate(target, new Polygon(around.flatMap((way) => armOf(way).slice(0, 3))), radius / 2, false);
    }
    for (const way of ways) {
      const [center, isDown] = [way.scaled(radius - half), way.dot(tilt) > 0];
      if (!isCross) this.#plate(target, new Circle(center, half), half, isDown);
      else if (isDown) target.fill(new Polygon(armOf(way)), this.#color, { opacity: 0.5 });
      this.#arrow(target, center, way, 0.45 * half);
    }
  }

  /** The outline is as thick as suits a button of this radius. */
  #plate(target: Target, figure: Figure, radius: number, isDown: boolean): void {
    target.fill(figure, this.#shade);
    if (isDown) target.fill(figure, this.#color, { opacity: 0.5 });
    target.stroke(figure, this.#color, { width: Math.max(radius / 14, 1), join: "round" });
  }

  #arrow(target: Target, center: Vec, way: Vec, size: number): void {
    const [back, side] = [center.subtract(way.scaled(0.55 * size)), way.normal.scaled(size)];
    target.fill(new Polygon([center.add(way.scaled(0.75 * size)), back.add(side), back.subtract(side)]), this.#color);
  }

  #drawFace(target: Target, control: TouchControl): void {
    const face = this.#faces.get(control) ?? this.#faceOf(control);
    this.#faces.set(control, face);
    const { bounds } = face;
    if (!bounds || bounds.isEmpty) return;
    const fit = (2 * FACE * control.radius) / Math.max(bounds.width, bounds.height);
    // Whole multiples keep pixel art and the built-in font sharp. That font cannot be read if it is shrunk, so a label
    // may take the button's whole width first.
    const scale = fit >= (control.picture ? 1 : FACE) ? Math.max(Math.floor(fit), 1) : fit;
    // The bounds of a label include the gap after its last letter.
    const middle = control.picture ? bounds.center : bounds.center.subtract(new Vec(0.5, 0));
    const corner = middle.scaled(-scale).mapped(Math.round);
    target.translate(corner.x, corner.y);
    target.scale(scale);
    face.draw(target);
  }

  #faceOf({ picture, label = "" }: TouchControl): Drawable {
    return picture instanceof Picture ? new Sprite(picture) : (picture ?? new Label(label, { color: this.#color }));
  }
}

/** The directions that a stick or a pad can be pushed in, as unit vectors. */
function waysOf({ x, y }: TouchControl): Vec[] {
  const ways = [...(x === undefined ? [] : [new Vec(1, 0)]), ...(y === undefined ? [] : [new Vec(0, 1)])];
  return ways.flatMap((way) => [way, way.scaled(-1)]);
}
