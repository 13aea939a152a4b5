import { isAmong } from "../../collision/among.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import { exp } from "../../math/exponential.ts";
import { cos, tan } from "../../math/trigonometry.ts";
import type { Entity } from "../scene/entity.ts";
import { type Body, checkBody } from "./body.ts";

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
    return collidesWith === null || isAmong(label, collidesWith);
  }

  /** Whether a surface with this normal is level enough to stand on. */
  isGround(normal: Xy): boolean {
    return this.hasGravity && this.up.dot(normal) >= this.minGroundNormal;
  }

  /** Catches up with the settings, which the game can change at any time. */
  refresh(): void {
    const { settings, gravity, up } = this;
    const { maxSlope } = settings;
    checkBody(settings);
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
