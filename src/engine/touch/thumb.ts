import { Vec } from "../../geometry/vec.ts";
import type { TouchControl } from "./layout.ts";

/** A finger lands on a control from up to this many of its radii away from its centre. */
const REACH = 1.5;
/** A thumb that drifts off a button keeps it down until it is this many radii away, unless it comes to another. */
const HOLD_REACH = 2.2;
/** A pad's middle presses nothing, up to this share of its radius. */
const PAD_DEAD_ZONE = 0.15;
/** A pad counts an axis that is at least this share of the other. It is tan 30°, which favours the straight directions. */
const DIAGONAL_SLOPE = 0.577;

/**
 * The control that a finger lands on: the nearest that is in reach, or else a stick whose zone it is in. A finger that
 * `isInBar` cannot be meant for the game, so it reaches further.
 */
export function controlAt(controls: readonly TouchControl[], point: Vec, isInBar: boolean): TouchControl | undefined {
  const fixed = controls.filter(({ zone }) => !zone);
  const sticks = controls.filter(({ zone }) => zone);
  const reach = isInBar ? HOLD_REACH : REACH;
  return nearest(fixed, point, reach) ?? nearest(sticks, point) ?? sticks.find(({ zone }) => zone?.contains(point));
}

function nearest(controls: readonly TouchControl[], point: Vec, reach = REACH): TouchControl | undefined {
  let [found, least]: [TouchControl | undefined, number] = [undefined, reach];
  for (const control of controls) {
    const distance = radiiTo(control, point);
    if (distance < least) [found, least] = [control, distance];
  }
  return found;
}

function radiiTo({ bounds, radius }: TouchControl, point: Vec): number {
  return bounds.center.distanceTo(point) / radius;
}

/**
 * A finger that came down on a control. It knows the control only by kind and name, so it goes on with the like control
 * of the next scene.
 */
export class Thumb {
  readonly kind: TouchControl["kind"];
  /** The name of its control. For a thumb that is between buttons, `null`. */
  name: string | null;
  /** Where the finger is, which may be in a bar beside the screen. */
  position: Vec;
  /** Where a pad or a button takes the finger to be. */
  #onScreen: Vec;
  /** The centre of its stick, which is where it landed until it drags the stick along. */
  origin: Vec;
  /** False before the press, after the release, and once its button has gone from under it. */
  isDown = false;

  constructor({ kind, name }: TouchControl, position: Vec, onScreen: Vec) {
    this.kind = kind;
    this.name = name;
    this.position = this.origin = position;
    this.#onScreen = onScreen;
  }

  isOn({ kind, name }: TouchControl): boolean {
    return this.isDown && kind === this.kind && name === this.name;
  }

  moveTo(position: Vec, onScreen: Vec, controls: readonly TouchControl[]): void {
    const control = controls.find((each) => this.isOn(each));
    this.position = position;
    this.#onScreen = onScreen;
    if (this.kind === "button") {
      const kept = control && radiiTo(control, onScreen) < HOLD_REACH ? control : undefined;
      const buttons = controls.filter(({ kind }) => kind === "button");
      this.name = (nearest(buttons, onScreen) ?? kept)?.name ?? null;
    } else if (control?.zone) {
      // The stick follows a thumb that overshoots, so that turning back takes effect at once.
      const offset = alongAxes(control, this.origin.to(position));
      if (offset.length > control.radius)
        this.origin = this.origin.add(offset.scaled(1 - control.radius / offset.length));
    }
  }

  /** How far it pushes a stick or a pad along each axis, from −1 to 1, with no dead zone for a stick. */
  tilt(control: TouchControl): Vec {
    const push = control.zone ? this.origin.to(this.position) : control.bounds.center.to(this.#onScreen);
    const offset = alongAxes(control, push).scaled(1 / control.radius);
    // Rounding leaves a stick that has been dragged along a hair short of its rim.
    if (control.zone) return offset.length > 0.999 ? offset.mapped((part) => part / offset.length) : offset;
    const most = Math.max(Math.abs(offset.x), Math.abs(offset.y));
    const isCross = control.x !== undefined && control.y !== undefined;
    if (isCross && most < PAD_DEAD_ZONE) return Vec.zero;
    return offset.mapped((part) => (Math.abs(part) >= DIAGONAL_SLOPE * most ? Math.sign(part) : 0));
  }
}

function alongAxes({ x, y }: TouchControl, offset: Vec): Vec {
  return new Vec(x === undefined ? 0 : offset.x, y === undefined ? 0 : offset.y);
}
