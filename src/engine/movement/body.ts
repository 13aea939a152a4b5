import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { warnOnce } from "../../error/warn.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Limits } from "../../math/limits.ts";
import { clamp } from "../../math/scalar.ts";
import type { Entity } from "../scene/entity.ts";

const SETTINGS = ["gravity", "drag", "bounce", "maxSlope", "collidesWith", "dropsThrough", "pushes", "mass"] as const;

/** What a body starts with. Each option can be changed later, on `entity.body`. */
export type BodyOptions = Partial<Pick<Body, (typeof SETTINGS)[number]>>;

/**
 * Arcade physics for an entity: it falls, slides along solids and bounces off them. Its moves are swept (continuous
 * collision detection), so no speed takes it through a wall. The entity needs a `collider` for solids to stop it.
 */
export class Body {
  /** @internal */
  static readonly limits: Limits = {
    drag: (drag) => clamp(drag, 0, Number.MAX_VALUE),
    bounce: (bounce) => clamp(bounce, 0, 1),
    maxSlope: (angle) => clamp(angle, 0, Math.PI),
  };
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
  /**
   * Whether the body pushes the solid bodies that it walks into, instead of being stopped by them. A label, or a list of
   * labels, chooses which it pushes.
   */
  pushes: boolean | string | readonly string[] = false;
  /**
   * Slows pushing: a pusher moves at its own mass over the sum of its own and those that it pushes. It is more than 0,
   * and no body can push one whose mass is `Infinity`.
   */
  mass = 1;
  /** The solid that the body is standing on, or `null`. */
  ground: Entity | null = null;

  /** @internal */
  constructor(options: BodyOptions) {
    for (const [name, value] of Object.entries(options)) {
      if (name === "ground" || value === undefined) continue;
      if (!SETTINGS.some((known) => known === name)) throw unknownName("body option", name, SETTINGS);
      Reflect.set(this, name, value);
    }
    const setting = badSetting(this);
    if (setting && setting !== "collidesWith") throw new HolmError("bad-option", complaint(this, setting));
  }
}

const ALLOWED = {
  gravity: "a number or a vec(x, y)",
  drag: "0 or more",
  bounce: "from 0 to 1",
  maxSlope: "an angle in radians",
  collidesWith: "a label, a list of labels or null",
  pushes: "true, false, a label or a list of labels",
  mass: "more than 0",
};

/** The settings are plain fields that take any value. This warns of each that is invalid, and gives it the nearest valid one. */
export function repairBody(body: Body): void {
  for (let setting = badSetting(body); setting; setting = badSetting(body)) {
    const given = body[setting];
    const canClamp = typeof given === "number" && !Number.isNaN(given) && setting in Body.limits;
    const repaired = canClamp ? Body.limits[setting](given) : new Body({})[setting];
    warnOnce(body, setting, `${complaint(body, setting)} It is set to ${repaired}.`);
    Reflect.set(body, setting, repaired);
  }
}

function badSetting(body: Body): keyof typeof ALLOWED | null {
  const { gravity, drag, bounce, maxSlope, collidesWith, pushes, mass } = body;
  if (!Number.isFinite(gravity instanceof Vec ? gravity.x + gravity.y : gravity)) return "gravity";
  if (!(drag >= 0 && drag < Infinity)) return "drag";
  if (!(bounce >= 0 && bounce <= 1)) return "bounce";
  if (!(maxSlope >= 0 && maxSlope <= Math.PI)) return "maxSlope";
  if (!(typeof mass === "number" && mass > 0)) return "mass";
  if (pushes !== false && pushes !== true && typeof pushes !== "string" && !Array.isArray(pushes)) return "pushes";
  return typeof collidesWith === "object" && collidesWith && !Array.isArray(collidesWith) ? "collidesWith" : null;
}

function complaint(body: Body, setting: keyof typeof ALLOWED): string {
  return `A body's ${setting} is ${ALLOWED[setting]}, not ${describe(body[setting])}.`;
}
