import { Vec } from "../../geometry/vec.ts";
import type { PointerState } from "../../input/devices.ts";
import { TIME_EPSILON } from "../../math/time-epsilon.ts";
import type { EventSink, SceneContext } from "../scene/system.ts";

/** A flick across the screen. Its points are on the screen, in game pixels. */
export interface SwipeEvent {
  /** The way that it went furthest. */
  readonly direction: "left" | "right" | "up" | "down";
  /** How fast it was going as it was let go, in pixels a second. */
  readonly velocity: Vec;
  /** Where the pointer was pressed, on the screen, in game pixels. */
  readonly start: Vec;
  /** Where the pointer was let go, on the screen, in game pixels. */
  readonly end: Vec;
}

/** A movement of two fingers. Its points and distances are on the screen, in game pixels. */
export interface PinchEvent {
  /** The distance between them, as a multiple of that at the last event. Multiply a zoom by it. */
  readonly scale: number;
  /** How far the line between them has turned since the last event, in radians from +x towards +y. */
  readonly rotation: number;
  /** The point midway between them. */
  readonly center: Vec;
  /** How far `center` has moved since the last event. */
  readonly delta: Vec;
}

export const LONG_PRESS_SECONDS = 0.5;
/** A swipe's velocity is the average over this many seconds before its release. */
const VELOCITY_SECONDS = 0.1;
// These are shares of the screen's shorter side, so that a gesture is the same to the hand at any resolution.
const LONG_PRESS_SLOP = 0.04;
const LEAST_SWIPE = 0.08;
const LEAST_SWIPE_SPEED = 0.3;

/** A press of the left button or of a finger, which may turn out to be a gesture. */
export interface Stroke {
  readonly pointer: PointerState;
  readonly start: Vec;
  /** What got the press. `null` is the scene. */
  readonly reached: ReadonlySet<unknown>;
  /** False once the press has been put to another use. */
  canClick: boolean;
  /** False once its scene has been covered. */
  readonly canDrag: boolean;
  /** How long it has been held where it began, or `null` if it can no longer become a long press. */
  stillSeconds: number | null;
  /** Where it was at the ends of the last few ticks, oldest first. It is kept only while the scene listens for swipes. */
  trail?: Vec[];
}

/** What gestures are measured against, and fired on. */
export interface GestureScene {
  readonly screen: SceneContext["screen"];
  readonly events: EventSink;
}

/** Finds swipes, pinches and long presses in a scene's strokes. It counts ticks, so a replay finds the same ones. */
export class GestureRecognizer {
  readonly #scene: GestureScene;
  readonly #tickRate: number;
  /** The fingers of the pinch, and where each was at its last event. */
  #pinching: [Stroke, Vec][] = [];

  constructor(scene: GestureScene, tickRate: number) {
    this.#scene = scene;
    this.#tickRate = tickRate;
  }

  /** Call this in each tick of a stroke. Returns true in the tick in which it becomes a long press. */
  hold(stroke: Stroke): boolean {
    const { pointer, start, stillSeconds } = stroke;
    if (this.#scene.events.hears("swipe")) {
      const kept = Math.ceil(VELOCITY_SECONDS * this.#tickRate);
      stroke.trail = [...(stroke.trail ?? [start]), pointer.screen].slice(-kept);
    }
    if (stillSeconds === null) return false;
    const isStill = stroke.canClick && start.distanceTo(pointer.screen) <= LONG_PRESS_SLOP * this.#shorterSide;
    const isLong = stillSeconds >= LONG_PRESS_SECONDS - TIME_EPSILON;
    stroke.stillSeconds = isStill && !isLong ? stillSeconds + 1 / this.#tickRate : null;
    return isStill && isLong;
  }

  /** Fires `swipe` if a stroke that has just been let go was one. */
  release(stroke: Stroke): void {
    const { events } = this.#scene;
    const { start, trail = [start] } = stroke;
    if (!events.hears("swipe") || !stroke.canClick || !stroke.reached.has(null)) return;
    const end = stroke.pointer.screen;
    const way = start.to(end);
    const velocity = trail[0].to(end).scaled(this.#tickRate / trail.length);
    const side = this.#shorterSide;
    if (way.length < LEAST_SWIPE * side || velocity.dot(way.unit) < LEAST_SWIPE_SPEED * side) return;
    const [across, along] = [way.x < 0 ? "left" : "right", way.y < 0 ? "up" : "down"] as const;
    stroke.canClick = false;
    events.fire("swipe", { direction: Math.abs(way.x) >= Math.abs(way.y) ? across : along, velocity, start, end });
  }

  /** Fires `pinch` if its fingers have moved. Call this in each tick, and whenever a finger comes or is about to go. */
  pinch(strokes: Iterable<Stroke>): void {
    const { events } = this.#scene;
    const before = this.#pinching;
    if (before.length > 0) this.#pinching = [];
    if (!events.hears("pinch")) return;
    const [a, b] = [...strokes].filter(
      ({ pointer, canDrag, reached }) => pointer.id > 0 && canDrag && reached.has(null),
    );
    if (!b) return;
    a.canClick = b.canClick = false;
    const [toA, toB] = [a.pointer.screen, b.pointer.screen];
    this.#pinching = [
      [a, toA],
      [b, toB],
    ];
    if (before[0]?.[0] !== a || before[1][0] !== b) return;
    const [[, fromA], [, fromB]] = before;
    if (fromA.equals(toA) && fromB.equals(toB)) return;
    const [was, is, center] = [fromA.to(fromB), toA.to(toB), toA.lerp(toB, 0.5)];
    // Fingers that are at one point have no scale or angle.
    const change = was.length * is.length > 0 ? new Vec(was.dot(is), was.cross(is)) : null;
    const [scale, rotation] = change ? [is.length / was.length, change.angle] : [1, 0];
    events.fire("pinch", { scale, rotation, center, delta: fromA.lerp(fromB, 0.5).to(center) });
  }

  get #shorterSide(): number {
    const { x, y } = this.#scene.screen.size;
    return Math.min(x, y);
  }
}
