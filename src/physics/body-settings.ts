import { isAmong } from "../collision/among.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import { checkedNumber, checkedPositive } from "./checks.ts";

/** What a surface is like to touch. */
export interface Material {
  /**
   * The coefficient of friction: 0 is ice, and about 1 is rubber. The default is 0.6. Two surfaces that touch use the
   * square root of the product of theirs.
   */
  friction: number;
  /** Restitution: the share of the speed of an impact that is kept, from 0 (the default) to 1. The higher of two is used. */
  bounce: number;
  /** Makes the surface a conveyor belt, which runs clockwise round the shape at so many pixels a second. */
  surfaceSpeed: number;
}

/** The settings of a rigid body. Each is an option of `physics.add`, and a property of the body that can be changed. */
export interface RigidBodySettings extends Material {
  /**
   * A `"dynamic"` body, the default, is moved by forces and collisions. A `"kinematic"` one goes where its velocity or the
   * game takes it, and pushes dynamic ones aside. A `"static"` one is ground.
   */
  type: "dynamic" | "kinematic" | "static";
  /** The mass of a square pixel. The default is 1. */
  density: number;
  /** Slows a round body that rolls. About 0.1 stops a ball soon, and with 0, the default, it rolls for ever. */
  rollingResistance: number;
  /** Linear damping: after a second, the speed is about e^−damping of what it was. The default is 0. */
  damping: number;
  /** The same for its spin. */
  angularDamping: number;
  /** What the world's gravity is multiplied by. A balloon's is negative. */
  gravityScale: number;
  /** Whether collisions and torques leave its rotation as it is. */
  fixedRotation: boolean;
  /** Whether it is so fast that it could pass through other moving bodies, and so must be swept against them too. */
  bullet: boolean;
  /** Whether it may sleep, and so cost nothing, once it is at rest. The default is true. */
  canSleep: boolean;
  /** The label of what it collides with, a list of labels, or `null`, the default, for everything. */
  collidesWith: string | readonly string[] | null;
  /** The label of what it passes through, a list of labels, or `null`. */
  ignores: string | readonly string[] | null;
  /** While true, the body falls through one-way platforms. */
  dropsThrough: boolean;
  /** Whether the mouse and fingers can pick it up and throw it. */
  draggable: boolean;
}

export const DEFAULT_SETTINGS: Readonly<RigidBodySettings> = {
  type: "dynamic",
  density: 1,
  friction: 0.6,
  bounce: 0,
  surfaceSpeed: 0,
  rollingResistance: 0,
  damping: 0,
  angularDamping: 0,
  gravityScale: 1,
  fixedRotation: false,
  bullet: false,
  canSleep: true,
  collidesWith: null,
  ignores: null,
  dropsThrough: false,
  draggable: false,
};

/** The keys of an object literal are exactly those of its type. */
export const SETTING_NAMES = /* @__PURE__ */ Object.keys(DEFAULT_SETTINGS) as (keyof RigidBodySettings)[];

const TYPES = ["dynamic", "kinematic", "static"];

/** Returns settings with some changed, or throws if any is bad. A change to `undefined` is no change. */
export function changedSettings(
  old: Readonly<RigidBodySettings>,
  changes: Partial<RigidBodySettings>,
): RigidBodySettings {
  const settings = { ...old };
  for (const name of SETTING_NAMES)
    if (changes[name] !== undefined) Object.assign(settings, { [name]: checkedSetting(name, changes[name]) });
  return settings;
}

export function checkedMaterial(material: Partial<Material>): Material {
  checkOptionNames("material option", material, ["friction", "bounce", "surfaceSpeed"]);
  return changedSettings(DEFAULT_SETTINGS, material);
}

export function hasFilter({ collidesWith, ignores }: Readonly<RigidBodySettings>): boolean {
  return collidesWith !== null || ignores !== null;
}

export function acceptsLabel({ collidesWith, ignores }: Readonly<RigidBodySettings>, label: string): boolean {
  return (collidesWith === null || isAmong(label, collidesWith)) && (ignores === null || !isAmong(label, ignores));
}

function checkedSetting(name: keyof RigidBodySettings, value: unknown): unknown {
  const what = `A rigid body's ${name}`;
  if (name === "type" && !TYPES.some((type) => type === value)) throw unknownName("type of rigid body", value, TYPES);
  if (name === "type") return value;
  if (name === "density") return checkedPositive(what, value);
  if (name === "bounce") return checkedNumber(what, value, 0, 1);
  if (name === "gravityScale" || name === "surfaceSpeed") return checkedNumber(what, value);
  if (typeof DEFAULT_SETTINGS[name] === "number") return checkedNumber(what, value, 0);
  if (typeof DEFAULT_SETTINGS[name] === "boolean") return !!value;
  if (value === null || typeof value === "string") return value;
  // A list is copied, since the solver would not hear of a change to it.
  if (Array.isArray(value) && value.every((label) => typeof label === "string")) return Object.freeze([...value]);
  throw new HolmError("bad-option", `${what} is a label, a list of labels or null, not ${describe(value)}.`);
}
