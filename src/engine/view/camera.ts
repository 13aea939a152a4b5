import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { MutableVec } from "../../geometry/mutable-vec.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { exp } from "../../math/exponential.ts";
import { Random } from "../../math/random.ts";
import { lerp } from "../../math/scalar.ts";
import type { Moment } from "../scene/transform.ts";
import { Lens, type Look } from "./view-matrix.ts";

/** How a camera keeps up with something. */
export interface FollowOptions {
  /** The size of a box in the middle of the view, in world units, that it can move in without moving the camera. */
  deadZone?: Vec;
  /** Roughly how many seconds the camera lags. The default is 0. */
  smoothing?: number;
  /** From the thing to the point to look at. */
  offset?: Vec;
  /** Whether the camera goes there at once. The default is true; if false, it glides there by `smoothing`. */
  jump?: boolean;
}

const middle = /* @__PURE__ */ new MutableVec();
const half = /* @__PURE__ */ new MutableVec();

/** What a scene's screen shows of its world. Until it is moved, the world and the screen are the same. */
export class Camera {
  /** In radians. Turning the camera one way turns the world the other way. */
  rotation = 0;
  /** The part of the world that the view stays inside. If that is smaller than the view, it is centred. */
  bounds: Rect | null = null;
  /** Whether the view and each entity land on whole pixels, so that pixel art does not shimmer. */
  pixelSnap = false;
  readonly #screen: Moment & { readonly size: Vec };
  /** Where it was put, if it has been. */
  readonly #wanted = new MutableVec();
  #isPut = false;
  #zoom = 1;
  #followed: { readonly position: Vec } | null = null;
  #options: FollowOptions = {};
  /** Where it was before this tick. */
  readonly #last = { x: 0.5, y: 0.5, zoom: 0.5, rotation: 0.5 };
  #hasJumped = true;
  readonly #lens = new Lens();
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
    const { x, y } = this.#find();
    return new Vec(x, y);
  }

  set position(position: Vec) {
    if (!Number.isFinite(position.x + position.y))
      throw new HolmError("not-finite", `A camera cannot be at ${position}.`);
    this.#wanted.copy(position);
    this.#isPut = true;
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
    const { x, y } = this.position;
    this.#measure();
    return Rect.fromCorners(new Vec(x - half.x, y - half.y), new Vec(x + half.x, y + half.y));
  }

  /** Keeps up with something, such as an entity, at the end of every tick. `null` stops that. */
  follow(thing: { readonly position: Vec } | null, options: FollowOptions = {}): void {
    checkOptionNames("follow option", options, ["deadZone", "smoothing", "offset", "jump"]);
    if (typeof options.deadZone === "number")
      throw new HolmError("bad-option", "A dead zone is a size, such as vec(40, 20).");
    this.#followed = thing;
    this.#options = options;
    if (thing && options.jump !== false) this.teleport(thing.position.add(options.offset ?? Vec.zero));
  }

  /** Cuts to a point. Setting `position` does too, but a fast display then shows a frame on the way there. */
  teleport(to: Vec): void {
    this.position = to;
    this.#hasJumped = true;
  }

  /** Jolts the view by up to `strength` screen pixels, dying away over some seconds. A weaker shake adds nothing. */
  shake(strength: number, duration = 0.3): void {
    if (!Number.isFinite(strength)) throw new HolmError("not-finite", `A camera cannot shake by ${strength}.`);
    if (duration > 0 && strength >= this.#strength) this.#shake = { strength, duration, left: duration };
  }

  /** The point of the world that is at a point of the screen. */
  toWorld(screen: Vec): Vec {
    return this.matrix.unproject(screen);
  }

  /** The point of the screen that shows a point of the world. */
  toScreen(world: Vec): Vec {
    return this.matrix.project(world);
  }

  /** @internal Notes where it was, to be drawn on the way from there. */
  startTick(): void {
    const { x, y } = this.#find();
    this.#hasJumped = false;
    this.#last.x = x;
    this.#last.y = y;
    this.#last.zoom = this.#zoom;
    this.#last.rotation = this.rotation;
  }

  /** @internal */
  endTick(seconds: number): void {
    if (this.#followed) {
      const { deadZone = Vec.zero, smoothing = 0, offset = Vec.zero } = this.#options;
      const { x, y } = this.#find();
      const followed = this.#followed.position;
      const aimX = followed.x + offset.x;
      const aimY = followed.y + offset.y;
      const goalX = Math.max(aimX - deadZone.x / 2, Math.min(x, aimX + deadZone.x / 2));
      const goalY = Math.max(aimY - deadZone.y / 2, Math.min(y, aimY + deadZone.y / 2));
      const lag = smoothing > 0 ? exp(-seconds / smoothing) : 0;
      if (!Number.isFinite(goalX + goalY)) throw new HolmError("not-finite", `A camera cannot follow ${followed}.`);
      this.#wanted.set(lerp(goalX, x, lag), lerp(goalY, y, lag));
      this.#isPut = true;
    }
    if (this.#shake.left > 0 && seconds > 0) {
      this.#shake.left = Math.max(this.#shake.left - seconds, 0);
      this.#jolt = Vec.fromAngle(this.#random.angle(), this.#strength);
    }
  }

  /** @internal From the world to the screen, at the moment being drawn. */
  get matrix(): Matrix {
    return this.#lens.matrix(this, 1, 1);
  }

  /** @internal Fills in how it looks at the moment being drawn. */
  describe(look: Look): void {
    const { blend, size } = this.#screen;
    const now = this.#find();
    const last = this.#last;
    const between = this.#hasJumped ? 1 : blend;
    look.x = lerp(last.x, now.x, between);
    look.y = lerp(last.y, now.y, between);
    look.zoom = lerp(this.#last.zoom, this.#zoom, between);
    look.rotation = lerp(this.#last.rotation, this.rotation, between);
    look.size = size;
    look.jolt = this.#jolt;
    look.followed = this.pixelSnap ? (this.#followed?.position ?? null) : null;
    look.movesX = !this.#hasJumped && now.x !== last.x;
    look.movesY = !this.#hasJumped && now.y !== last.y;
  }

  get #strength(): number {
    const { strength, duration, left } = this.#shake;
    return left > 0 ? (strength * left) / duration : 0;
  }

  /** `position`, until the next call. */
  #find(): MutableVec {
    const { bounds } = this;
    if (this.#isPut) middle.copy(this.#wanted);
    else middle.copy(this.#screen.size).scale(0.5);
    if (!bounds) return middle;
    this.#measure();
    const freeX = Math.max(bounds.width / 2 - half.x, 0);
    const freeY = Math.max(bounds.height / 2 - half.y, 0);
    const x = bounds.x + bounds.width / 2;
    const y = bounds.y + bounds.height / 2;
    return middle.set(
      Math.max(x - freeX, Math.min(middle.x, x + freeX)),
      Math.max(y - freeY, Math.min(middle.y, y + freeY)),
    );
  }

  /** Sets `half` to half the size of `view`. */
  #measure(): void {
    const { x, y } = half.copy(this.#screen.size).scale(0.5 / this.#zoom);
    const turn = this.rotation === 0 ? null : Vec.fromAngle(this.rotation).mapped(Math.abs);
    if (turn) half.set(x * turn.x + y * turn.y, x * turn.y + y * turn.x);
  }
}
