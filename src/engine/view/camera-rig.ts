import type { Color } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { exp } from "../../math/exponential.ts";
import { clamp, lerp } from "../../math/scalar.ts";
import { Entity } from "../scene/entity.ts";
import type { SceneContext, StateHash } from "../scene/system.ts";
import { Camera, type FollowOptions } from "./camera.ts";
import type { SceneLayer } from "./scene-layer.ts";
import { ScreenShake } from "./screen-shake.ts";
import type { CameraPose } from "./view-matrix.ts";

/** Beyond this, the view matrix could not be inverted. */
const MAX_ZOOM = 1e100;

interface Snapshot {
  readonly position: Vec;
  readonly zoom: number;
  readonly rotation: number;
  readonly bounds: Rect | null;
  // What else the position was worked out from.
  readonly wanted: Vec | null;
  readonly area: Rect | Vec;
}

/** Moves one camera: following, bounds, shaking, and interpolation between ticks. */
export class CameraRig {
  readonly camera: Camera = new Camera(this);
  readonly shake: ScreenShake;
  /** The camera's part of the screen, or `null` for all of it, whatever its size. */
  ownViewport: Rect | null = null;
  /** The layers that the camera shows, or `null` for all. */
  layers: readonly SceneLayer[] | null = null;
  background: Color | null = null;
  readonly #scene: SceneContext;
  /** Where the camera was put, before `bounds` apply, or `null` if it is still in the middle of the screen. */
  #wanted: Vec | null = null;
  #center = Vec.zero;
  #followed: { readonly position: Vec } | null = null;
  #options: FollowOptions = {};
  /** The followed entity's `jumpCount` when the camera last moved, or −1 if it has not moved towards it yet. */
  #seenJumpCount = -1;
  /** The camera before this tick, or `null` if it has jumped since. */
  #previous: Snapshot | null = null;

  /** `serial` counts the cameras that the scene has had before this one, and gives each its own way of shaking. */
  constructor(scene: SceneContext, serial: number) {
    this.#scene = scene;
    this.shake = new ScreenShake(serial === 0 ? "shake" : `shake ${serial}`);
  }

  get viewport(): Rect {
    const { x, y } = this.#scene.screen.size;
    return this.ownViewport ?? new Rect(0, 0, x, y);
  }

  get position(): Vec {
    const wanted = this.#wanted ?? this.#screenCenter();
    const { bounds } = this.camera;
    if (!bounds) return wanted;
    const half = this.halfExtent;
    return new Vec(
      keptInside(wanted.x, bounds.x, bounds.width, half.x),
      keptInside(wanted.y, bounds.y, bounds.height, half.y),
    );
  }

  get wanted(): Vec | null {
    return this.#wanted;
  }

  get followed(): { readonly position: Vec } | null {
    return this.#followed;
  }

  /** The camera's rotation, which is a plain field and so may have been set to anything. */
  get rotation(): number {
    const { rotation } = this.camera;
    if (Number.isFinite(rotation)) return rotation;
    this.#scene.warn(`A camera's rotation is an angle in radians, not ${rotation}. It is taken as 0.`);
    return 0;
  }

  /** Half the size of the box round what the camera shows, in world units. */
  get halfExtent(): Vec {
    const { rotation } = this;
    const half = this.#size.scaled(0.5 / this.camera.zoom);
    if (rotation === 0) return half;
    const turn = Vec.fromAngle(rotation).mapped(Math.abs);
    return new Vec(half.x * turn.x + half.y * turn.y, half.x * turn.y + half.y * turn.x);
  }

  moveTo(position: Vec): void {
    const { x, y } = position ?? {};
    if (!Number.isFinite(x + y)) throw new HolmError("not-finite", `A camera cannot be at ${position}.`);
    this.#wanted = new Vec(x, y);
  }

  follow(thing: { readonly position: Vec } | null, options: FollowOptions): void {
    if (options.jump !== false) this.#seenJumpCount = jumpCountOf(thing);
    else if (thing !== this.#followed) this.#seenJumpCount = -1;
    this.#followed = thing;
    this.#options = options;
  }

  /** A rig that starts where this one is, and follows another thing in the same way. */
  copyFollowing(thing: { readonly position: Vec }): CameraRig {
    const copy = new CameraRig(this.#scene, 0);
    const { zoom, rotation, bounds } = this.camera;
    Object.assign(copy.camera, { zoom, rotation, bounds });
    copy.ownViewport = this.ownViewport;
    copy.#wanted = this.#wanted;
    copy.follow(thing, this.#options);
    return copy;
  }

  startShake(strength: number, duration: number): void {
    if (!this.#scene.clock.isPredicting) this.shake.start(strength, duration);
  }

  skipInterpolation(): void {
    this.#previous = null;
  }

  /** The camera at the moment being drawn. */
  pose(): CameraPose {
    const { position, rotation, camera } = this;
    const { clock } = this.#scene;
    const previous = this.#previous && !this.#hasChangedRoom(this.#previous) ? this.#previous : null;
    const from = previous ?? this.#snapshot();
    const blend = previous ? clock.blend : 1;
    // An angle that has wrapped round is interpolated the short way.
    const wraps = 2 * Math.PI * Math.round((rotation - from.rotation) / (2 * Math.PI));
    const snap = camera.pixelSnap && {
      followed: this.#followed?.position ?? null,
      movesX: position.x !== from.position.x,
      movesY: position.y !== from.position.y,
    };
    return {
      center: new Vec(lerp(from.position.x, position.x, blend), lerp(from.position.y, position.y, blend)),
      zoom: clamp(lerp(from.zoom, camera.zoom, blend), 1 / MAX_ZOOM, MAX_ZOOM),
      rotation: lerp(from.rotation + wraps, rotation, blend),
      origin: this.ownViewport?.min ?? Vec.zero,
      size: this.#size,
      shake: this.shake.offset,
      snap: snap || null,
    };
  }

  beginTick(): void {
    const { camera } = this;
    const previous = this.#previous;
    const isSame =
      previous !== null &&
      previous.wanted === this.#wanted &&
      previous.area === this.#area &&
      previous.zoom === camera.zoom &&
      previous.rotation === camera.rotation &&
      previous.bounds === camera.bounds;
    if (!isSame) this.#previous = this.#snapshot();
  }

  tick(seconds: number): void {
    if (this.#followed) this.#approach(this.#followed, seconds);
    this.shake.advance(seconds);
  }

  removed(entity: Entity): void {
    if (entity === this.#followed) this.#followed = { position: entity.position };
  }

  hash(hash: StateHash): void {
    const { position, zoom, rotation } = this.camera;
    hash.numbers(position.x, position.y, zoom, rotation);
    const viewport = this.ownViewport;
    if (viewport) hash.numbers(viewport.x, viewport.y, viewport.width, viewport.height, +this.camera.visible);
  }

  /** The camera's own viewport, or else the screen's size. */
  get #area(): Rect | Vec {
    return this.ownViewport ?? this.#scene.screen.size;
  }

  get #size(): Vec {
    return this.ownViewport?.size ?? this.#scene.screen.size;
  }

  #screenCenter(): Vec {
    const size = this.#size;
    if (2 * this.#center.x !== size.x || 2 * this.#center.y !== size.y) this.#center = size.scaled(0.5);
    return this.#center;
  }

  #snapshot(): Snapshot {
    const { zoom, bounds } = this.camera;
    return { position: this.position, zoom, rotation: this.rotation, bounds, wanted: this.#wanted, area: this.#area };
  }

  /** Whether new bounds, such as those of the next room, have thrown the camera much of a screen away. */
  #hasChangedRoom({ position, bounds }: Snapshot): boolean {
    if (this.camera.bounds === bounds) return false;
    const [moved, half] = [position.to(this.position), this.halfExtent];
    return Math.abs(moved.x) > half.x / 2 || Math.abs(moved.y) > half.y / 2;
  }

  #approach(followed: { readonly position: Vec }, seconds: number): void {
    const { deadZone = Vec.zero, smoothing = 0, offset = Vec.zero } = this.#options;
    const { x, y } = this.position;
    const target = followed.position;
    const goalX = within(x, target?.x + offset.x, deadZone.x / 2);
    const goalY = within(y, target?.y + offset.y, deadZone.y / 2);
    if (!Number.isFinite(goalX + goalY)) {
      this.#scene.warn(
        "A camera stays where it is, since the position, offset or dead zone to follow is no finite vec(x, y).",
      );
      return;
    }
    const lag = smoothing > 0 ? exp(-seconds / smoothing) : 0;
    this.#wanted = new Vec(lerp(goalX, x, lag), lerp(goalY, y, lag));
    const jumpCount = jumpCountOf(followed);
    if (jumpCount !== this.#seenJumpCount && lag === 0) this.skipInterpolation();
    this.#seenJumpCount = jumpCount;
  }
}

/** The nearest centre to `wanted` at which a view that reaches `half` to each side is inside a range, along one axis. */
function keptInside(wanted: number, start: number, length: number, half: number): number {
  if (Number.isFinite(start + length)) return within(wanted, start + length / 2, Math.max(length / 2 - half, 0));
  // A range with no end, as for an endless runner, limits only its start.
  return start + half > wanted && Number.isFinite(start) ? start + half : wanted;
}

function jumpCountOf(thing: object | null): number {
  return thing instanceof Entity ? thing.transform.jumpCount : 0;
}

/** The number nearest to `value` that is at most `reach` from `center`. */
function within(value: number, center: number, reach: number): number {
  return Math.max(center - reach, Math.min(value, center + reach));
}
