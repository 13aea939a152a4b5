import { isAmong } from "../collision/among.ts";
import { vecLike } from "../draw/frugal.ts";
import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import { Vec } from "../geometry/vec.ts";
import type { Entity } from "./entity.ts";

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
  #pull = Vec.zero;

  /** @internal */
  constructor(options: BodyOptions) {
    for (const [name, value] of Object.entries(options)) {
      if (name === "ground" || value === undefined) continue;
      if (!SETTINGS.some((known) => known === name)) throw unknownName("body option", name, SETTINGS);
      if (!Number.isFinite(value instanceof Vec ? value.x + value.y : typeof value === "number" ? value : 0)) {
        throw new HolmError("not-finite", `A body's ${name} cannot be ${value}.`);
      }
      Reflect.set(this, name, value);
    }
  }

  /** @internal */
  isStoppedBy(label: string): boolean {
    return this.collidesWith === null || isAmong(label, this.collidesWith);
  }

  /** @internal */
  get pull(): Vec {
    this.#pull = typeof this.gravity === "number" ? vecLike(this.#pull, 0, this.gravity) : this.gravity;
    return this.#pull;
  }
}
