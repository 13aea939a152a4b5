import { BoxQuery } from "../../collision/box-query.ts";
import type { Collider } from "../../collision/collider.ts";
import { gapBetween } from "../../collision/contact.ts";
import { PairFinder } from "../../collision/pairs.ts";
import { isVersion1 } from "../../collision/version-1.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import { hypot } from "../../math/scalar.ts";
import type { Entity } from "../scene/entity.ts";
import type { Transform } from "../scene/transform.ts";
import { type Collidable, collidableOf } from "./collidable.ts";
import { type Contacts, restingGap } from "./contacts.ts";
import type { NearPair } from "./crowd.ts";
import { MotionPath, type Waypoint } from "./motion-path.ts";
import { firstImpact, type Impact, pathBounds, startedOverlapping } from "./path-collision.ts";
import type { Period } from "./period.ts";
import { EPSILON, SLOW } from "./tolerances.ts";

/** Up to this many listeners, comparing each with every path is quicker than a `PairFinder`. */
const FEW = 16;
/** Up to this many listeners, looking at each is quicker than a search of the world. */
const FEW_TO_SCAN = 8;
/** While a scene is paused nothing is reported, so beyond this many the candidates are accepted as they are. */
const MAX_CANDIDATES = 4096;

/** A collision that is judged at the end of the period, when it is known how both entities moved in all of it. */
interface Candidate {
  readonly mover: Collidable;
  readonly other: Collidable;
  readonly normal: Vec;
  readonly time: number;
  /**
   * A `"hit"` starts or renews a contact. The others count only if they went right through, since any other way of meeting
   * is reported by the move that was stopped, or by the overlap that is left.
   */
  readonly kind: "hit" | "passed" | "turned";
}

const slots: number[] = [];
const query = /* @__PURE__ */ new BoxQuery();
const from: Waypoint = { x: 0, y: 0, time: 0 };
const to: Waypoint = { x: 0, y: 0, time: 0 };
const step = /* @__PURE__ */ new MutableVec();

/** Continuous collision detection for contacts: finds what passed through what, when either or both were moving. */
export class SweptContacts {
  /** What is being recorded: the step in which velocities are applied, one early move that the game made, or nothing. */
  recording: "step" | "early" | null = null;
  /** The entities that have a path. */
  readonly #moved: Collidable[] = [];
  readonly #sparePaths: MotionPath[] = [];
  /** The entities that went further than their own size in an early move of this period. */
  readonly #leapers = new Set<Collidable>();
  readonly #candidates: Candidate[] = [];
  readonly #pairFinder = new PairFinder();
  readonly #world: CollisionWorld<Entity>;
  readonly #contacts: Contacts;
  readonly #period: Period;

  constructor(world: CollisionWorld<Entity>, contacts: Contacts, period: Period) {
    this.#world = world;
    this.#contacts = contacts;
    this.#period = period;
  }

  /** Records that an entity has moved from a point to where it is now. */
  record(collidable: Collidable, fromX: number, fromY: number): void {
    const { body, transform } = collidable;
    step.set(transform.x - fromX, transform.y - fromY);
    if (!this.#contacts.hasListeners || (step.x === 0 && step.y === 0)) return;
    const { recording } = this;
    if (recording !== "step") {
      const isSwept = (recording !== null && body !== null) || transform.motion === "glide";
      if (!isSwept) collidable.placedIn = this.#period.index;
      const { width, height } = collidable.collider?.proxy.bounds ?? { width: 0, height: 0 };
      const { start } = collidable;
      const leaps =
        isSwept && !isVersion1() && hypot(transform.x - start.x, transform.y - start.y) > Math.min(width, height);
      if (leaps) this.#leapers.add(collidable);
      if (!leaps && !(recording && body)) return;
    }
    (collidable.path ?? this.#beginPath(collidable, { x: fromX, y: fromY })).add(step, this.#contacts);
    if (recording === null) this.finish();
  }

  /** Records that a collider has swept into another by turning or growing. */
  turnedThrough(mover: Collidable, other: Collidable, normal: Vec): void {
    if (this.#contacts.concerns(mover.entity, other.entity))
      this.#candidates.push({ mover, other, normal, time: -0.5, kind: "turned" });
  }

  /**
   * Finds the collisions along the recorded paths, and forgets the paths. After the step, it also judges the period.
   * Given the `nearPairs` of a crowd, slow entities need no search of their own.
   */
  finish(nearPairs: readonly NearPair[] | null = null): void {
    if (this.#moved.length + this.#candidates.length + this.#leapers.size > 0) this.#findCollisions(nearPairs);
    this.recording = null;
  }

  #findCollisions(nearPairs: readonly NearPair[] | null): void {
    const fast: Collidable[] = [];
    for (const collidable of this.#moved) {
      const isFast = reachOf(collidable) > SLOW;
      if (isFast) fast.push(collidable);
      if (isFast || !nearPairs) this.#searchAlong(collidable);
    }
    if (nearPairs) this.#testSlowPairs(nearPairs);
    if (fast.length > 1) this.#forEachNearPair(fast, (mover, other) => this.#testPair(mover, other));
    const isStep = this.recording === "step";
    if (isStep) this.#findCrossingLeapers(fast);
    if (this.#candidates.length > (isStep ? 0 : MAX_CANDIDATES))
      for (const candidate of this.#candidates.splice(0))
        if (!isStep || this.#isReal(candidate)) this.#commit(candidate);
    for (let collidable = this.#moved.pop(); collidable; collidable = this.#moved.pop()) {
      if (collidable.path) this.#sparePaths.push(collidable.path);
      collidable.path = null;
    }
  }

  #testSlowPairs(nearPairs: readonly NearPair[]): void {
    for (const [first, second] of nearPairs) {
      const [a, b] = [collidableOf(first.data), collidableOf(second.data)];
      if (!a || !b || Math.max(reachOf(a), reachOf(b)) > SLOW) continue;
      if (leads(a, b)) this.#testPair(a, b);
      else if (leads(b, a)) this.#testPair(b, a);
    }
  }

  #beginPath(collidable: Collidable, start: Xy): MotionPath {
    const path = this.#sparePaths.pop() ?? new MotionPath();
    path.begin(start);
    collidable.path = path;
    this.#moved.push(collidable);
    return path;
  }

  /** Extends an entity's path of the step back over its early moves, as if they had happened at the same time. */
  #coverPeriod(collidable: Collidable): void {
    (collidable.path ?? this.#beginPath(collidable, collidable.transform)).rewindTo(collidable.start);
  }

  /** Tests a path against what stood still, and against slow entities that moved less far. */
  #searchAlong(collidable: Collidable): void {
    const { path, collider } = collidable;
    if (!path || !collider) return;
    const contacts = this.#contacts;
    const isUnheard = contacts.listenerCount <= FEW_TO_SCAN && !contacts.listenerOf(collidable.entity);
    if (isUnheard && !this.#isNearListener(collider, path)) return;
    const { broadPhase } = this.#world;
    const { bounds } = collider.proxy;
    const margin = Math.min(path.reach, SLOW);
    broadPhase.startSearch();
    for (let leg = 0; leg < path.legs; leg++) {
      path.readWaypoint(leg, from);
      path.readWaypoint(leg + 1, to);
      const left = from.x + bounds.x - margin;
      const top = from.y + bounds.y - margin;
      query.setBox(left, top, left + bounds.width + 2 * margin, top + bounds.height + 2 * margin);
      query.setMotion(to.x - from.x, to.y - from.y);
      for (let i = 0, count = broadPhase.sweep(query, slots); i < count; i++) {
        const other = collidableOf(this.#world.inSlot(slots[i]).data);
        if (other && reachOf(other) <= SLOW && leads(collidable, other)) this.#testPair(collidable, other);
      }
    }
  }

  /** Whether a path may have come near an entity that listens. If not, it needs no search. */
  #isNearListener({ slot }: Collider<Entity>, path: MotionPath): boolean {
    const { boxes } = this.#world.broadPhase;
    // A search looks at most SLOW beyond the path, and one pixel more covers rounding.
    const reach = path.reach + SLOW + 1;
    const mine = 4 * slot;
    for (const listener of this.#contacts.listeningEntities) {
      const collider = collidableOf(listener)?.collider;
      if (!collider) continue;
      const theirs = 4 * collider.slot;
      const gapX = Math.max(boxes[theirs] - boxes[mine + 2], boxes[mine] - boxes[theirs + 2]);
      const gapY = Math.max(boxes[theirs + 1] - boxes[mine + 3], boxes[mine + 1] - boxes[theirs + 3]);
      if (!(gapX > reach || gapY > reach)) return true;
    }
    return false;
  }

  /** Calls back for each pair of entities whose paths' boxes meet. The one whose box starts further left comes first. */
  #forEachNearPair(movers: readonly Collidable[], visit: (mover: Collidable, other: Collidable) => void): void {
    const swept = movers
      .flatMap((mover) =>
        mover.path && mover.collider ? { mover, box: pathBounds(mover.path, mover.collider.proxy.bounds, SLOW) } : [],
      )
      .sort((a, b) => a.box.x - b.box.x);
    const listening = swept.flatMap(({ mover }, i) => (this.#contacts.listenerOf(mover.entity) ? i : []));
    if (listening.length <= FEW) {
      // Pairs in which neither listens are never looked at, however closely they are packed.
      for (const i of listening) {
        const { box } = swept[i];
        for (const [k, { mover, box: other }] of swept.entries()) {
          const meets =
            other.left <= box.right && other.right >= box.left && other.top <= box.bottom && other.bottom >= box.top;
          if (!meets || k === i || (k < i && this.#contacts.listenerOf(mover.entity))) continue;
          visit(swept[Math.min(i, k)].mover, swept[Math.max(i, k)].mover);
        }
      }
      return;
    }
    const boxes = new Float64Array(swept.flatMap(({ box }) => [box.left, box.top, box.right, box.bottom]));
    const meanHeight = swept.reduce((sum, { box }) => sum + box.height, 0) / swept.length;
    const pairs = this.#pairFinder.find(boxes, Int32Array.from(swept.keys()), 4 * meanHeight);
    for (let i = 0; i < pairs.length; i += 2) visit(swept[pairs[i]].mover, swept[pairs[i + 1] >> 1].mover);
  }

  #testPair(mover: Collidable, other: Collidable): void {
    if (!this.#contacts.concerns(mover.entity, other.entity)) return;
    const isBlocking = isStoppedBy(mover, other) || isStoppedBy(other, mover);
    if (isBlocking && (isVersion1() || !(mayPass(mover, other) || mayPass(other, mover)))) return;
    const isStep = this.recording === "step";
    const isPassing = isBlocking || !(isStep || mover.body || (other.body && other.path));
    if (isPassing && this.#contacts.has(mover.entity, other.entity)) return;
    const impact = firstImpact(mover, other);
    if (!impact || (isBlocking && !isOnFarSide(mover, other, impact))) return;
    const time = isStep ? impact.time : impact.time - 1;
    // Version 1 accepted every collision at once.
    if ((isPassing || !isStep || movedEarly(mover) || movedEarly(other)) && !isVersion1()) {
      const normal = new Vec(impact.x, impact.y);
      this.#candidates.push({ mover, other, normal, time, kind: isPassing ? "passed" : "hit" });
    } else {
      this.#contacts.time = time;
      this.#contacts.touch(mover.entity, other.entity, impact);
    }
  }

  /** Early moves are made one at a time, so two whose ways cross may each have found the place empty. */
  #findCrossingLeapers(fast: readonly Collidable[]): void {
    const leapers = this.#leapers;
    if (leapers.size === 0) return;
    const movers = [...new Set([...leapers, ...fast])].filter(({ placedIn }) => placedIn !== this.#period.index);
    for (const mover of movers) this.#coverPeriod(mover);
    this.#forEachNearPair(movers, (mover, other) => {
      if (!(leapers.has(mover) || leapers.has(other)) || !this.#contacts.concerns(mover.entity, other.entity)) return;
      const impact = isStoppedBy(mover, other) || isStoppedBy(other, mover) ? null : firstImpact(mover, other);
      if (impact)
        this.#candidates.push({ mover, other, normal: new Vec(impact.x, impact.y), time: impact.time, kind: "passed" });
    });
    leapers.clear();
  }

  /** Entities that are moved together one after the other pass through each other's old places, but never meet. */
  #isReal({ mover, other, kind }: Candidate): boolean {
    if (kind === "turned") return other.turnedIn !== this.#period.index && rootOf(mover) !== rootOf(other);
    if (!mover.movedRoughlyWith(other)) return true;
    this.#coverPeriod(mover);
    this.#coverPeriod(other);
    return firstImpact(mover, other) !== null || firstImpact(other, mover) !== null;
  }

  #commit({ mover: { entity: mover }, other: { entity: other }, normal, time, kind }: Candidate): void {
    if (kind !== "hit" && (this.#contacts.has(mover, other) || restingGap(mover, other))) return;
    this.#contacts.time = time;
    this.#contacts.touch(mover, other, normal);
  }
}

function reachOf({ path }: Collidable): number {
  return path ? path.reach : 0;
}

/** Of two entities, the one that moved further is swept against the other, so that each pair is tested once. */
function leads(mover: Collidable, other: Collidable): boolean {
  const [mine, theirs] = [reachOf(mover), reachOf(other)];
  return theirs < mine || (theirs === mine && mover.entity.id < other.entity.id);
}

function rootOf({ transform }: Collidable): Transform {
  let root = transform;
  while (root.parent) root = root.parent;
  return root;
}

/** Whether an entity moved in this period before the step. */
function movedEarly({ start, path, transform }: Collidable): boolean {
  const { x, y } = path?.start ?? transform;
  return start.x !== x || start.y !== y;
}

/** Whether `mover` has ended up across `other` from the side that it hit, and so did more than clip a corner. */
function isOnFarSide(mover: Collidable, other: Collidable, impact: Impact): boolean {
  if (!mover.collider || !other.collider) return false;
  const { x, y } = gapBetween(mover.collider.proxy, other.collider.proxy);
  // An impact at no distance is either a touch or an overlap, and an overlap has no side.
  return x * impact.x + y * impact.y < -EPSILON && !(impact.distance === 0 && startedOverlapping(mover, other));
}

function isStoppedBy({ body, transform }: Collidable, { entity }: Collidable): boolean {
  return body !== null && !transform.parent && !!entity.solid && body.isStoppedBy(entity);
}

/** Whether a body can go through a solid that stops it: a one-way platform, or a body that the other does not stop. */
function mayPass(body: Collidable, solid: Collidable): boolean {
  if (!isStoppedBy(body, solid)) return false;
  return solid.entity.solid === "one-way" || (solid.body !== null && solid.path !== null && !isStoppedBy(solid, body));
}
