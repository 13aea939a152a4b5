import { isVersion1 } from "../../collision/version-1.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import { exp } from "../../math/exponential.ts";
import { cos, tan } from "../../math/trigonometry.ts";
import type { Entity } from "../scene/entity.ts";
import { type Body, repairBody } from "./body.ts";
import type { Collidable } from "./collidable.ts";

/** How a body came to be inside a solid, or on the wrong side of one, since its last step. */
export interface Intrusion {
  /** The unit normal from the solid towards the side that the body came from. */
  readonly normal: Vec;
  /** Whether one may have gone right through the other, so that they no longer overlap. */
  readonly mayHavePassed: boolean;
  /**
   * `"body"` if the body's own shape changed, and `"solid"` if the solid moved or changed. `"chase"` is a solid that moved
   * first into the place that the body is about to leave at no less a speed, and so should never touch it.
   */
  readonly cause: "body" | "solid" | "chase";
}

/** The solver's side of a `Body`: what follows from its settings, and what moving solids have done to it. */
export class BodyState {
  readonly settings: Body;

  // These follow from the settings, as of the last `refresh`.
  readonly gravity = new MutableVec();
  /** The unit vector against gravity, or up the screen if there is none. */
  readonly up = new MutableVec();
  hasGravity = false;
  /** The cosine of `maxSlope`: a surface is ground if its normal has at least this component along `up`. */
  minGroundNormal = 0;
  /** The tangent of `maxSlope`: the most that ground can drop in one pixel. */
  maxGradient = 0;

  // The pieces of a platform move one at a time, so one may block or push the body before its own ground has moved.
  /** How much further its ground should have carried the body since its last step. */
  readonly owedCarry = new MutableVec();
  /** How far solids without bodies have pushed it since then. Its ground need not carry it that far again. */
  readonly pushedAhead = new MutableVec();
  /** Whether its ground has moved since its last step. */
  isCarried = false;
  /** A solid that has moved right over the body since its last step, because the body had nowhere to go. */
  crusher: Entity | null = null;
  /** The last outermost move in which the body could not give way. It keeps a jammed heap from being searched again. */
  jammedInMove = 0;
  /** Whether the body or its ground has been moved or reshaped since its last step, so that it is no longer on it. */
  hasLeftGround = false;
  /** The solids that it must be moved out of, by the side that it came from. */
  intrusions: Map<Collidable, Intrusion> | null = null;
  /** The last period in which the body took its step. */
  steppedIn = -1;

  #cachedSlope = NaN;
  #cachedDamping = 0;
  /** e^−`#cachedDamping`. */
  #dampingFactor = 1;

  constructor(settings: Body) {
    this.settings = settings;
    this.refresh();
  }

  isStoppedBy({ label }: Entity): boolean {
    const { collidesWith } = this.settings;
    if (typeof collidesWith !== "object") return label === collidesWith;
    return !Array.isArray(collidesWith) || collidesWith.includes(label);
  }

  /** Whether its `pushes` setting takes in an entity. */
  mayPush({ label }: Entity): boolean {
    const { pushes } = this.settings;
    return typeof pushes === "object" ? pushes.includes(label) : pushes === true || pushes === label;
  }

  /** Whether a surface with this normal is level enough to stand on. */
  isGround(normal: Xy): boolean {
    return this.hasGravity && this.up.dot(normal) >= this.minGroundNormal;
  }

  /** Whether a one-way platform with this normal holds the body. */
  landsOnOneWay(normal: Xy): boolean {
    return !this.settings.dropsThrough && this.up.dot(normal) > 0.5;
  }

  /**
   * Notes which side of a solid the body came from, unless that is known. A one-way platform has only its top side.
   * Version 1 kept no sides.
   */
  noteIntrusion(solid: Collidable, normal: Xy, mayHavePassed: boolean, cause: Intrusion["cause"]): void {
    const isOneWay = solid.entity.solid === "one-way";
    if (isVersion1() || this.intrusions?.has(solid) || (isOneWay && !this.landsOnOneWay(normal))) return;
    const { x, y } = isOneWay ? this.up : normal;
    this.intrusions ??= new Map();
    this.intrusions.set(solid, { normal: new Vec(x, y), mayHavePassed: mayHavePassed || isOneWay, cause });
  }

  /** Forgets what moving solids did to the body before this step. */
  startStep(): void {
    this.isCarried = this.hasLeftGround = false;
    this.crusher = null;
    this.owedCarry.set(0, 0);
    this.pushedAhead.set(0, 0);
  }

  /** Once the body has moved, any solid that chased it is an ordinary intruder. Returns whether there was one. */
  endChases(): boolean {
    if (!this.intrusions) return false;
    const chases = [...this.intrusions].filter(([, { cause }]) => cause === "chase");
    for (const [solid, intrusion] of chases) this.intrusions.set(solid, { ...intrusion, cause: "solid" });
    return chases.length > 0;
  }

  /** Catches up with the settings, which the game can change at any time. */
  refresh(): void {
    const { settings, gravity, up } = this;
    repairBody(settings);
    const { maxSlope } = settings;
    if (typeof settings.gravity === "number") gravity.set(0, settings.gravity);
    else gravity.copy(settings.gravity);
    this.hasGravity = gravity.dot(gravity) > 0;
    if (this.hasGravity && !(gravity.x === 0 && gravity.y > 0)) up.copy(gravity).normalize().scale(-1);
    else up.set(0, -1);
    if (maxSlope === this.#cachedSlope) return;
    this.#cachedSlope = maxSlope;
    this.minGroundNormal = Math.max(cos(maxSlope), 1e-3) - 1e-9;
    this.maxGradient = tan(Math.min(maxSlope, 1.5));
  }

  /** Applies some seconds of gravity and drag to a velocity, in place. */
  accelerate(velocity: MutableVec, seconds: number): MutableVec {
    const damping = this.settings.drag * seconds;
    if (damping !== this.#cachedDamping) this.#dampingFactor = exp(-damping);
    this.#cachedDamping = damping;
    return velocity.addScaled(this.gravity, seconds).scale(this.#dampingFactor);
  }
}
