// biome-ignore-all lint/complexity/noArguments: a missing argument throws, and an undefined one does not

import { Vec } from "../../geometry/vec.ts";
import { checkCount } from "../webidl.ts";
import { PathBuilder } from "./path-builder.ts";
import { addRoundRect, type RoundRectRadii } from "./round-rect.ts";

/** The methods that build a path, which a context and a `Path2D` share. A call with a NaN or an infinity does nothing. */
export abstract class CanvasPath {
  /** @internal */
  static readonly isOpaque = true;
  readonly #builder = new PathBuilder();

  /** @internal */
  get builder(): PathBuilder {
    return this.#builder;
  }

  /** Closes the subpath with a line back to its start, where the next subpath then begins. */
  closePath(): void {
    this.#builder.path.close();
  }

  /** Starts a new subpath. */
  moveTo(x: number, y: number): void {
    checkCount("moveTo", arguments.length, 2);
    this.#builder.moveTo(+x, +y);
  }

  /** Adds a straight line. */
  lineTo(x: number, y: number): void {
    checkCount("lineTo", arguments.length, 2);
    this.#builder.lineTo(+x, +y);
  }

  /** Adds a Bézier curve with one control point. */
  quadraticCurveTo(cpx: number, cpy: number, x: number, y: number): void {
    checkCount("quadraticCurveTo", arguments.length, 4);
    this.#builder.quadraticTo(+cpx, +cpy, +x, +y);
  }

  /** Adds a Bézier curve with two control points. */
  bezierCurveTo(cp1x: number, cp1y: number, cp2x: number, cp2y: number, x: number, y: number): void {
    checkCount("bezierCurveTo", arguments.length, 6);
    this.#builder.cubicTo(+cp1x, +cp1y, +cp2x, +cp2y, +x, +y);
  }

  /**
   * Adds a line towards (x1, y1), and an arc that rounds the corner there towards (x2, y2).
   * @throws IndexSizeError if the radius is negative.
   */
  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    checkCount("arcTo", arguments.length, 5);
    this.#builder.arcTo(new Vec(+x1, +y1), new Vec(+x2, +y2), +radius);
  }

  /** Adds a rectangle as a closed subpath. */
  rect(x: number, y: number, width: number, height: number): void {
    checkCount("rect", arguments.length, 4);
    this.#builder.rect(+x, +y, +width, +height);
  }

  /**
   * Adds a rectangle with rounded corners as a closed subpath.
   * @throws RangeError if a radius is negative, or a list does not have one to four.
   */
  roundRect(x: number, y: number, width: number, height: number, radii: RoundRectRadii = 0): void {
    checkCount("roundRect", arguments.length, 4);
    addRoundRect(this.#builder, [+x, +y, +width, +height], radii);
  }

  /**
   * Adds an arc of the circle about (x, y), and a line to it. Angles are in radians.
   * @throws IndexSizeError if the radius is negative.
   */
  arc(x: number, y: number, radius: number, startAngle: number, endAngle: number, counterclockwise = false): void {
    checkCount("arc", arguments.length, 5);
    this.#builder.ellipse(new Vec(+x, +y), new Vec(+radius, +radius), 0, +startAngle, +endAngle, !!counterclockwise);
  }

  /**
   * Adds an arc of the ellipse about (x, y), and a line to it. Angles are in radians.
   * @throws IndexSizeError if a radius is negative.
   */
  ellipse(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    rotation: number,
    startAngle: number,
    endAngle: number,
    counterclockwise = false,
  ): void {
    checkCount("ellipse", arguments.length, 7);
    const [center, radii] = [new Vec(+x, +y), new Vec(+radiusX, +radiusY)];
    this.#builder.ellipse(center, radii, +rotation, +startAngle, +endAngle, !!counterclockwise);
  }
}
