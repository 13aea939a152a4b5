import { HolmError } from "../../error/holm-error.ts";
import { Vec } from "../../geometry/vec.ts";
import { SolverBody } from "./body.ts";
import { type Box2d, consume, startBox2d, wordOf } from "./box2d.ts";
import { createJoint, type JointSpec, type SolverJoint } from "./joint.ts";
import { Units } from "./units.ts";

/** What the solver asks during a step, and tells after it. An `Owner` is whatever a body or a shape was made for. */
export interface SolverListener<Owner> {
  /** Whether two shapes collide at all. It is asked when they come near, if either `isFiltered`. */
  collides(a: Owner, b: Owner): boolean;
  /** Whether a contact counts in this step. It is asked if either shape `isOneWay`. The normal is from `a` to `b`. */
  blocks(a: Owner, b: Owner, normal: Vec): boolean;
  /** A body has moved. (cos, sin) is its rotation. */
  moved(owner: Owner, x: number, y: number, cos: number, sin: number): void;
  /** Two shapes have begun to touch. `pair` names them until `parted`. */
  touched(pair: number, a: Owner, b: Owner): void;
  parted(pair: number): void;
}

/** Where two shapes touch. The normal is from the first towards the second. */
export interface SolverContact<Owner> {
  readonly first: Owner;
  readonly normal: Vec;
  /** If they touch along an edge, this is the middle. */
  readonly point: Vec;
  /** How fast they were closing before the last step. */
  readonly speed: number;
}

/** The sizes of Box2D's events, in 32-bit words. Reading them from memory is hundreds of times as fast as its getters. */
const MOVE_WORDS = 8;
const CONTACT_WORDS = 7;
/** Two indices of shapes make one number, with this as the base. */
const PAIR_BASE = 1 << 26;

export type ShapeId = ReturnType<Box2d["b2CreateCircleShape"]>;

/** The package does not say what its lists hold. */
interface ContactData {
  readonly shapeIdA: ShapeId;
  readonly shapeIdB: ShapeId;
  readonly manifold: InstanceType<Box2d["b2Manifold"]>;
  delete(): void;
}

/** Makes worlds in one instance of the solver. */
export type Solver = <Owner>(pixelsPerMeter: number, listener: SolverListener<Owner>) => SolverWorld<Owner>;

export async function startSolver(): Promise<Solver> {
  const b2 = await startBox2d();
  return (pixelsPerMeter, listener) => new SolverWorld(b2, pixelsPerMeter, listener);
}

/** One Box2D world. Nothing in it may be used after `destroy`, since Box2D would read another world's memory. */
export class SolverWorld<Owner> {
  readonly b2: Box2d;
  readonly id: ReturnType<Box2d["b2CreateWorld"]>;
  readonly units: Units;
  /** These are by Box2D's own indices, which it reuses. */
  readonly bodyOwners: (Owner | undefined)[] = [];
  readonly shapes: ({ readonly id: ShapeId; readonly owner: Owner } | undefined)[] = [];
  readonly joints: (SolverJoint | undefined)[] = [];
  readonly #listener: SolverListener<Owner>;
  readonly #callbacks: readonly number[];

  constructor(b2: Box2d, pixelsPerMeter: number, listener: SolverListener<Owner>) {
    this.b2 = b2;
    this.id = consume(b2.b2DefaultWorldDef(), (definition) => b2.b2CreateWorld(definition));
    if (this.id.index1 === 0) throw new HolmError("too-many-worlds", "At most 128 running scenes can have physics.");
    this.units = new Units(b2, pixelsPerMeter);
    this.#listener = listener;
    type Vec2 = InstanceType<Box2d["b2Vec2"]>;
    const filter = (a: ShapeId, b: ShapeId): boolean =>
      listener.collides(this.#ownerOf(a.index1), this.#ownerOf(b.index1));
    const preSolve = (a: ShapeId, b: ShapeId, point: Vec2, normal: Vec2): boolean => {
      point.delete();
      const direction = consume(normal, ({ x, y }) => new Vec(x, y));
      return listener.blocks(this.#ownerOf(a.index1), this.#ownerOf(b.index1), direction);
    };
    this.#callbacks = [
      b2.b2World_SetCustomFilterCallback(this.id, filter),
      b2.b2World_SetPreSolveCallback(this.id, preSolve),
    ];
  }

  setGravity(gravity: Vec): void {
    this.b2.b2World_SetGravity(this.id, this.units.vector(gravity));
  }

  /** Adds a static body with no shapes. One that `isRound` may spin at any speed. */
  addBody(owner: Owner | undefined, position: Vec, angle: number, isRound = false): SolverBody<Owner> {
    return new SolverBody(this, owner, position, angle, isRound);
  }

  addJoint(spec: JointSpec, onOverload: () => void): SolverJoint {
    return createJoint(this, spec, onOverload);
  }

  /** Advances the world, and tells the listener what moved, what parted and what touched, and then each joint's overload. */
  step(seconds: number, substeps: number): void {
    const { b2, id } = this;
    b2.b2World_Step(id, seconds, substeps);
    consume(b2.b2World_GetBodyEvents(id), (events) => this.#reportMoves(wordOf(events), events.moveCount));
    consume(b2.b2World_GetContactEvents(id), (events) =>
      this.#reportContacts(wordOf(events), events.beginCount, events.endCount),
    );
    if (this.joints.length === 0) return;
    const overloaded = consume(b2.b2World_GetJointEvents(id), (events) =>
      Array.from({ length: events.count }, (_, i) => consume(events.GetJointEvent(i), ({ jointId }) => jointId.index1)),
    );
    for (const index of overloaded) this.joints[index]?.onOverload();
  }

  /** The contact of a pair that has `touched`, or `null` if one of its shapes is gone. */
  contactOf(pair: number): SolverContact<Owner> | null {
    const { b2, units } = this;
    const shapes = [this.shapes[Math.floor(pair / PAIR_BASE)], this.shapes[pair % PAIR_BASE]];
    if (!shapes[0] || !shapes[1]) return null;
    // Box2D lists all of a shape's contacts, and a floor may have hundreds.
    const counts = shapes.map((shape) => (shape ? b2.b2Shape_GetContactCapacity(shape.id) : 0));
    const { id } = counts[0] <= counts[1] ? shapes[0] : shapes[1];
    const contacts: ContactData[] = b2.b2Shape_GetContactData(id, Math.min(...counts));
    const found = contacts.find(({ shapeIdA, shapeIdB }) => pairOf(shapeIdA.index1, shapeIdB.index1) === pair);
    let contact: SolverContact<Owner> | null = null;
    if (found?.manifold.pointCount) {
      const { manifold } = found;
      const points = Array.from({ length: manifold.pointCount }, (_, i) =>
        consume(manifold.GetPoint(i), ({ point, normalVelocity }) => ({
          at: units.read(point),
          closing: -normalVelocity,
        })),
      );
      contact = {
        first: this.#ownerOf(found.shapeIdA.index1),
        normal: units.read(manifold.normal).unit,
        point: points[0].at.lerp(points[points.length - 1].at, 0.5),
        speed: units.fromSolver(Math.max(0, ...points.map(({ closing }) => closing)), 1),
      };
    }
    for (const each of contacts) each.delete();
    return contact;
  }

  destroy(): void {
    this.b2.b2DestroyWorld(this.id);
    for (const callback of this.#callbacks) this.b2.b2World_DeleteCallback(callback);
    this.units.free();
  }

  /** An event is a pointer to user data, x, y, cos and sin, and then the body's id. */
  #reportMoves(events: number, count: number): void {
    const scale = this.units.pixelsPerMeter;
    const words: Uint32Array = this.b2.HEAPU32;
    // The listener may call the solver, whose memory could then grow and leave a view of it empty, so this is a copy.
    const copy = words.slice(words[events] >>> 2, (words[events] >>> 2) + count * MOVE_WORDS);
    const floats = new Float32Array(copy.buffer);
    for (let at = 0; at < copy.length; at += MOVE_WORDS) {
      const owner = this.bodyOwners[copy[at + 5]];
      if (owner)
        this.#listener.moved(owner, floats[at + 1] * scale, floats[at + 2] * scale, floats[at + 3], floats[at + 4]);
    }
  }

  /** An event starts with the ids of two shapes. Ends come first, since a new shape may have an old one's index. */
  #reportContacts(events: number, begins: number, ends: number): void {
    const words: Uint32Array = this.b2.HEAPU32;
    const [begun, ended] = [begins, ends].map((count, list) => {
      const start = words[events + list] >>> 2;
      return words.slice(start, start + count * CONTACT_WORDS);
    });
    for (let at = 0; at < ended.length; at += CONTACT_WORDS) this.#listener.parted(pairOf(ended[at], ended[at + 2]));
    for (let at = 0; at < begun.length; at += CONTACT_WORDS) {
      const [a, b] = [begun[at], begun[at + 2]];
      this.#listener.touched(pairOf(a, b), this.#ownerOf(a), this.#ownerOf(b));
    }
  }

  #ownerOf(index: number): Owner {
    const shape = this.shapes[index];
    if (!shape) throw new Error(`The solver named the shape ${index}, which it was not given.`);
    return shape.owner;
  }
}

function pairOf(a: number, b: number): number {
  return Math.min(a, b) * PAIR_BASE + Math.max(a, b);
}
