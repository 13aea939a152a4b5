import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";

const SETTINGS = ["gravity", "drag", "bounce", "maxSlope", "collidesWith", "dropsThrough"] as const;

/** What a body starts with. Each option can be changed later, on `entity.body`. */
export type BodyOptions = Partial<Pick<Body, (typeof SETTINGS)[number]>>;

/**
 * Arcade physics for an entity: it falls, slides along solids and bounces off them. Its moves are swept (continuous
 * collision detection), so no speed takes it through a wall. The entity needs a `collider` for solids to stop it.
 */
export class Body {
  /** In pixels a second per second: a number for downwards, or a vector. Without gravity, nothing counts as ground. */
  gravity: number | Vec = 0;
  /** Linear damping: after a second, the speed is e^−drag of what it was. */
  drag = 0;
  /** Restitution: the share of its speed into a solid that the body keeps, from 0 to 1. */
  bounce = 0;
  /** The steepest slope that the body stands on and walks up, in radians. The default is a little over 45°. */
  maxSlope = 0.8;
  /** The label of the solids that stop the body, a list of labels, or `null` for all solids. */
  collidesWith: string | readonly string[] | null = null;
  /** While true, the body falls through one-way platforms. */
  dropsThrough = false;
  /** The solid that the body is standing on, or `null`. */
  ground: Entity | null = null;

  /** @internal */
  constructor(options: BodyOptions) {
    for (const [name, value] of Object.entries(options)) {
      if (name === "ground" || value === undefined) continue;
      if (!SETTINGS.some((known) => known === name)) throw unknownName("body option", name, SETTINGS);
      Reflect.set(this, name, value);
    }
    checkBody(this);
  }
}

export function checkBody({ gravity, drag, bounce, maxSlope }: Body): void {
  if (!Number.isFinite(gravity instanceof Vec ? gravity.x + gravity.y : gravity))
    throw refusal("gravity", gravity, "a number or a vec(x, y)");
  if (!(drag >= 0 && drag < Infinity)) throw refusal("drag", drag, "0 or more");
  if (!(bounce >= 0 && bounce <= 1)) throw refusal("bounce", bounce, "from 0 to 1");
  if (!(maxSlope >= 0 && maxSlope <= Math.PI)) throw refusal("maxSlope", maxSlope, "an angle in radians");
}

function refusal(setting: string, value: unknown, allowed: string): HolmError {
  return new HolmError("bad-option", `A body's ${setting} is ${allowed}, not ${describe(value)}.`);
}
