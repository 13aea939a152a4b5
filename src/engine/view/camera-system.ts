import { HolmError } from "../../error/holm-error.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { exp } from "../../math/exponential.ts";
import { lerp } from "../../math/scalar.ts";
import type { SceneContext, StateHash, System } from "../scene/system.ts";
import { Camera, type FollowOptions } from "./camera.ts";
import { ScreenShake } from "./screen-shake.ts";
import type { CameraPose } from "./view-matrix.ts";

/** Moves a scene's camera: following, bounds, shaking, and interpolation between ticks. */
export class CameraSystem implements System {
  readonly phase = "camera";
  readonly camera: Camera = new Camera(this);
  readonly shake = new ScreenShake();
  readonly #scene: SceneContext;
  /** Where the camera was put, before `bounds` apply, or `null` if it is still in the middle of the screen. */
  #wanted: Vec | null = null;
  #followed: { readonly position: Vec } | null = null;
  #options: FollowOptions = {};
  /** The camera before this tick, or `null` if it has jumped since. */
  #previous: { position: Vec; zoom: number; rotation: number } | null = null;

  constructor(scene: SceneContext) {
    this.#scene = scene;
  }

  get viewport(): Rect {
    const { x, y } = this.#scene.screen.size;
    return new Rect(0, 0, x, y);
  }

  get position(): Vec {
    const wanted = this.#wanted ?? this.#scene.screen.size.scaled(0.5);
    const { bounds } = this.camera;
    if (!bounds) return wanted;
    const half = this.halfExtent;
    const freeX = Math.max(bounds.width / 2 - half.x, 0);
    const freeY = Math.max(bounds.height / 2 - half.y, 0);
    const x = bounds.x + bounds.width / 2;
    const y = bounds.y + bounds.height / 2;
    return new Vec(within(wanted.x, x, freeX), within(wanted.y, y, freeY));
  }

  /** Half the size of the box round what the camera shows, in world units. */
  get halfExtent(): Vec {
    const { zoom, rotation } = this.camera;
    const half = this.#scene.screen.size.scaled(0.5 / zoom);
    if (rotation === 0) return half;
    const turn = Vec.fromAngle(rotation).mapped(Math.abs);
    return new Vec(half.x * turn.x + half.y * turn.y, half.x * turn.y + half.y * turn.x);
  }

  moveTo(position: Vec): void {
    const { x, y } = position;
    if (!Number.isFinite(x + y)) throw new HolmError("not-finite", `A camera cannot be at ${position}.`);
    this.#wanted = new Vec(x, y);
  }

  follow(thing: { readonly position: Vec } | null, options: FollowOptions): void {
    this.#followed = thing;
    this.#options = options;
  }

  skipInterpolation(): void {
    this.#previous = null;
  }

  /** The camera at the moment being drawn. */
  pose(): CameraPose {
    const { position, camera } = this;
    const { clock, screen } = this.#scene;
    const from = this.#previous ?? { position, zoom: camera.zoom, rotation: camera.rotation };
    const blend = this.#previous ? clock.blend : 1;
    const snap = camera.pixelSnap && {
      followed: this.#followed?.position ?? null,
      movesX: position.x !== from.position.x,
      movesY: position.y !== from.position.y,
    };
    return {
      center: new Vec(lerp(from.position.x, position.x, blend), lerp(from.position.y, position.y, blend)),
      zoom: lerp(from.zoom, camera.zoom, blend),
      rotation: lerp(from.rotation, camera.rotation, blend),
      size: screen.size,
      shake: this.shake.offset,
      snap: snap || null,
    };
  }

  beginTick(): void {
    this.#previous = { position: this.position, zoom: this.camera.zoom, rotation: this.camera.rotation };
  }

  tick(seconds: number): void {
    if (this.#followed) this.#approach(this.#followed.position, seconds);
    this.shake.advance(seconds);
  }

  hash(hash: StateHash): void {
    const { position, zoom, rotation } = this.camera;
    hash.numbers(position.x, position.y, zoom, rotation);
  }

  #approach(target: Vec, seconds: number): void {
    const { deadZone = Vec.zero, smoothing = 0, offset = Vec.zero } = this.#options;
    const { x, y } = this.position;
    const goalX = within(x, target.x + offset.x, deadZone.x / 2);
    const goalY = within(y, target.y + offset.y, deadZone.y / 2);
    if (!Number.isFinite(goalX + goalY)) throw new HolmError("not-finite", `A camera cannot follow ${target}.`);
    const lag = smoothing > 0 ? exp(-seconds / smoothing) : 0;
    this.#wanted = new Vec(lerp(goalX, x, lag), lerp(goalY, y, lag));
  }
}

/** The number nearest to `value` that is at most `reach` from `center`. */
function within(value: number, center: number, reach: number): number {
  return Math.max(center - reach, Math.min(value, center + reach));
}
