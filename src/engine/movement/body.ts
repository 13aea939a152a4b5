import { isAmong } from "../../collision/among.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { MutableVec } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import { exp } from "../../math/exponential.ts";
import { cos, tan } from "../../math/trigonometry.ts";
import type { Entity } from "../scene/entity.ts";

const SETTINGS = ["gravity", "drag", "bounce", "maxSlope", "collidesWith", "dropsThrough"] as const;

/** What a body starts with. Each can be changed later, on `entity.body`. */
export type BodyOptions = Partial<Pick<Body, (typeof SETTINGS)[number]>>;

/** What makes an entity fall and be stopped by solids. It moves by sweeping, so no speed takes it through one. */
export class Body {
  /** In pixels a second each second: a number for downwards, or a vector. Without any, nothing is ground. */
  gravity: number | Vec = 0;
  /** How quickly it slows: after a second, its speed is e^−drag of what it was. */
  drag = 0;
  /** How much of its speed into a solid it keeps, from 0 to 1. */
  bounce = 0;
  /** The steepest slope that it stands on and walks up, in radians. The default is a little over 45°. */
  maxSlope = 0.8;
  /** The label of the solids that stop it, a list of labels, or `null` for all. */
  collidesWith: string | readonly string[] | null = null;
  /** While true, it falls through one-way solids. */
  dropsThrough = false;
  /** The solid that it stands on, or `null`. */
  ground: Entity | null = null;
  // These follow from the settings, as of the last `refresh`.
  /** @internal */
  readonly pull = new MutableVec();
  /** @internal The unit vector against gravity, or up the screen if there is none. */
  readonly up = new MutableVec();
  /** @internal */
  falls = false;
  /** @internal The least part along `up` that the normal of ground has. */
  leastUpright = 0.5;
  /** @internal The most that ground drops in a pixel. */
  steepness = 0.5;
  // The pieces of a platform move one at a time, so one may hold it back, or push it, before its ground has moved.
  /** @internal How much further its ground should have carried it since its last step. */
  readonly lag = new MutableVec().set(0, 0);
  /** @internal How far solids without bodies have pushed it since then, which its ground need not do again. */
  readonly lead = new MutableVec().set(0, 0);
  /** @internal Whether its ground has moved since then. */
  isCarried = false;
  /** @internal A solid that has gone right over it since its last step, as it had nowhere to go. */
  crusher: Entity | null = null;
  /** @internal The last push in which it could not give way, so that a jammed heap is not tried by every route. */
  jammedIn = 0;
  #slope = NaN;
  /** What drag last took off the logarithm of its speed, and so the share of it that was kept. */
  #loss = 0;
  #kept = 1;

  /** @internal */
  constructor(options: BodyOptions) {
    for (const [name, value] of Object.entries(options)) {
      if (name === "ground" || value === undefined) continue;
      if (!SETTINGS.some((known) => known === name)) throw unknownName("body option", name, SETTINGS);
      Reflect.set(this, name, value);
    }
    this.refresh();
  }

  /** @internal */
  isStoppedBy(label: string): boolean {
    return this.collidesWith === null || isAmong(label, this.collidesWith);
  }

  /** @internal Checks the settings too, since they can be changed at any time. */
  refresh(): void {
    const { gravity, drag, bounce, maxSlope, pull, up } = this;
    if (!Number.isFinite(gravity instanceof Vec ? gravity.x + gravity.y : gravity))
      throw refusal("gravity", gravity, "a number or a vec(x, y)");
    if (!(drag >= 0 && drag < Infinity)) throw refusal("drag", drag, "0 or more");
    if (!(bounce >= 0 && bounce <= 1)) throw refusal("bounce", bounce, "from 0 to 1");
    if (!(maxSlope >= 0 && maxSlope <= Math.PI)) throw refusal("maxSlope", maxSlope, "an angle in radians");
    if (typeof gravity === "number") pull.set(0, gravity);
    else pull.copy(gravity);
    this.falls = pull.dot(pull) > 0;
    if (this.falls && !(pull.x === 0 && pull.y > 0)) up.copy(pull).normalize().scale(-1);
    else up.set(0, -1);
    if (maxSlope === this.#slope) return;
    this.#slope = maxSlope;
    this.leastUpright = Math.max(cos(maxSlope), 1e-3) - 1e-9;
    this.steepness = tan(Math.min(maxSlope, 1.5));
  }

  /** @internal Changes a velocity by some seconds of gravity and drag. */
  accelerate(velocity: MutableVec, seconds: number): MutableVec {
    const loss = this.drag * seconds;
    if (loss !== this.#loss) this.#kept = exp(-loss);
    this.#loss = loss;
    return velocity.add(this.pull, seconds).scale(this.#kept);
  }
}

function refusal(setting: string, value: unknown, allowed: string): HolmError {
  return new HolmError("bad-option", `A body's ${setting} is ${allowed}, not ${describe(value)}.`);
}
