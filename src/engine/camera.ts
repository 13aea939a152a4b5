import { HolmError } from "../error/holm-error.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { exp } from "../math/exponential.ts";
import { Random } from "../math/random.ts";
import { clamp, lerp } from "../math/scalar.ts";
import type { Moment } from "./placement.ts";

/** How a camera keeps up with something. */
export interface FollowOptions {
  /** The size of a box in the middle of the view, in world units, that it can move in without moving the camera. */
  deadZone?: Vec;
  /** Roughly how many seconds the camera lags. The default is 0. */
  smoothing?: number;
  /** From the thing to the point to look at. */
  offset?: Vec;
}

/** What a scene's screen shows of its world. Until it is moved, the world and the screen are the same. */
export class Camera {
  /** In radians. Turning the camera one way turns the world the other way. */
  rotation = 0;
  /** The part of the world that the view stays inside. If that is smaller than the view, it is centred. */
  bounds: Rect | null = null;
  /** Whether the view and each entity land on whole pixels, so that pixel art does not shimmer. */
  pixelSnap = false;
  readonly #screen: Moment & { readonly size: Vec };
  #position: Vec | null = null;
  #zoom = 1;
  #followed: { readonly position: Vec } | null = null;
  #options: FollowOptions = {};
  #last: { position: Vec; zoom: number; rotation: number } | null = null;
  #shake = { strength: 0, duration: 0, left: 0 };
  #jolt = Vec.zero;
  /** Its own, so that adding a shake to a game does not change what `scene.random` gives. */
  readonly #random = new Random("shake");

  /** @internal */
  constructor(screen: Moment & { readonly size: Vec }) {
    this.#screen = screen;
  }

  /** The point of the world in the middle of the screen. */
  get position(): Vec {
    return this.#within(this.#position ?? this.#screen.size.scaled(0.5));
  }

  set position(position: Vec) {
    if (!Number.isFinite(position.x + position.y))
      throw new HolmError("not-finite", `A camera cannot be at ${position}.`);
    this.#position = position;
  }

  /** Screen pixels for each unit of the world. */
  get zoom(): number {
    return this.#zoom;
  }

  set zoom(zoom: number) {
    if (!(zoom > 0 && zoom < Infinity)) throw new HolmError("bad-option", `A camera's zoom is above 0, not ${zoom}.`);
    this.#zoom = zoom;
  }

  /** The smallest rectangle of the world that holds all that is on the screen. */
  get view(): Rect {
    const half = this.#halfView();
    return Rect.fromCorners(this.position.subtract(half), this.position.add(half));
  }

  /** Jumps to something, such as an entity, and keeps up with it at the end of every tick. `null` stops that. */
  follow(thing: { readonly position: Vec } | null, options: FollowOptions = {}): void {
    this.#followed = thing;
    this.#options = options;
    if (thing) this.position = thing.position.add(options.offset ?? Vec.zero);
    this.#last = null;
  }

  /** Jolts the view by up to `strength` screen pixels, dying away over some seconds. A weaker shake adds nothing. */
  shake(strength: number, duration = 0.3): void {
    if (duration > 0 && strength >= this.#strength) this.#shake = { strength, duration, left: duration };
  }

  /** The point of the world that is at a point of the screen. */
  toWorld(screen: Vec): Vec {
    return this.matrix(1, 1).unproject(screen);
  }

  /** The point of the screen that shows a point of the world. */
  toScreen(world: Vec): Vec {
    return this.matrix(1, 1).project(world);
  }

  /** @internal Notes where it was, to be drawn on the way from there. */
  startTick(): void {
    this.#last = { position: this.position, zoom: this.#zoom, rotation: this.rotation };
  }

  /** @internal */
  endTick(seconds: number): void {
    if (this.#followed) {
      const { deadZone = Vec.zero, smoothing = 0, offset = Vec.zero } = this.#options;
      const { x, y } = this.position;
      const aim = this.#followed.position.add(offset);
      const [freeX, freeY] = [deadZone.x / 2, deadZone.y / 2];
      const goal = new Vec(clamp(x, aim.x - freeX, aim.x + freeX), clamp(y, aim.y - freeY, aim.y + freeY));
      this.position = smoothing > 0 ? goal.lerp(this.position, exp(-seconds / smoothing)) : goal;
    }
    if (this.#shake.left > 0 && seconds > 0) {
      this.#shake.left = Math.max(this.#shake.left - seconds, 0);
      this.#jolt = Vec.fromAngle(this.#random.angle(), this.#strength);
    }
  }

  /**
   * @internal From a layer's plane to the screen, at the moment being drawn. `parallax` is how much of the camera's
   * movement the layer takes, and `density` how many of the target's pixels a screen pixel is.
   */
  matrix(parallax: number | Vec, density: number): Matrix {
    const { blend, size } = this.#screen;
    const now = this.position;
    const last = this.#last ?? { position: now, zoom: this.#zoom, rotation: this.rotation };
    const zoom = blend === 1 ? this.#zoom : lerp(last.zoom, this.#zoom, blend);
    const rotation = blend === 1 ? this.rotation : lerp(last.rotation, this.rotation, blend);
    const middle = size.scaled(0.5);
    const center = blend === 1 ? now : last.position.lerp(now, blend);
    const seen = middle.add(middle.to(center).scaled(parallax));
    const turned = Matrix.identity.rotated(-rotation).scaled(zoom);
    const moved = middle.add(this.#jolt).subtract(turned.project(seen));
    if (!this.pixelSnap) return turned.moved(moved);
    const snap = (value: number): number => Math.round(value * density) / density;
    // Rounding the view and what it follows each for itself would make that twitch by a pixel. So while the view is
    // moving, it is rounded in whichever way leaves the followed thing where its distance from the view says.
    const followed = parallax === 1 && this.#followed ? turned.project(this.#followed.position) : Vec.zero;
    const anchor = new Vec(now.x === last.position.x ? 0 : followed.x, now.y === last.position.y ? 0 : followed.y);
    // The hair keeps a distance of just half a pixel from rounding one way and the other by turns.
    return turned.moved(
      anchor
        .add(moved)
        .mapped((value) => snap(value + 1e-6))
        .subtract(anchor.mapped(snap)),
    );
  }

  get #strength(): number {
    const { strength, duration, left } = this.#shake;
    return left > 0 ? (strength * left) / duration : 0;
  }

  #halfView(): Vec {
    const { x, y } = this.#screen.size.scaled(0.5 / this.#zoom);
    const { x: cos, y: sin } = Vec.fromAngle(this.rotation).mapped(Math.abs);
    return new Vec(x * cos + y * sin, x * sin + y * cos);
  }

  #within(position: Vec): Vec {
    if (!this.bounds) return position;
    const { center, width, height } = this.bounds;
    const half = this.#halfView();
    const [freeX, freeY] = [Math.max(width / 2 - half.x, 0), Math.max(height / 2 - half.y, 0)];
    const x = clamp(position.x, center.x - freeX, center.x + freeX);
    return new Vec(x, clamp(position.y, center.y - freeY, center.y + freeY));
  }
}
