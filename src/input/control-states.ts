import type { Control } from "./controls.ts";

/** A trigger or a stick goes down when its value reaches this. */
export const DOWN_THRESHOLD = 0.5;
/** It comes up again when its value falls to this. The gap (hysteresis) keeps noise from pressing it again and again. */
export const UP_THRESHOLD = 0.4;

/** The value of each control of one device, and which controls were pressed, released or repeated in this tick. */
export class ControlStates<Name extends string = Control> {
  readonly values = new Map<Name, number>();
  readonly pressed = new Set<Name>();
  readonly released = new Set<Name>();
  readonly repeated = new Set<Name>();
  readonly #held = new Set<Name>();

  /** Whether no control has a value, or has changed in this tick, so that every query gives 0 or `false`. */
  get isAtRest(): boolean {
    return this.values.size + this.pressed.size + this.released.size + this.repeated.size === 0;
  }

  startTick(): void {
    // Clearing a set allocates a new table, even if it was empty.
    if (this.pressed.size > 0) this.pressed.clear();
    if (this.released.size > 0) this.released.clear();
    if (this.repeated.size > 0) this.repeated.clear();
  }

  /** Sets a control's value. Returns `true` if the control went down, `false` if it came up, and otherwise `null`. */
  set(control: Name, value: number): boolean | null {
    const wasDown = this.isHeld(control);
    const down = wasDown ? value > UP_THRESHOLD : value >= DOWN_THRESHOLD;
    const changed = down !== wasDown;
    if (down) this.#held.add(control);
    else this.#held.delete(control);
    if (value > 0) this.values.set(control, value);
    else this.values.delete(control);
    if (changed) (down ? this.pressed : this.released).add(control);
    return changed ? down : null;
  }

  isHeld(control: Name): boolean {
    return this.#held.has(control);
  }

  /** A control's value, from 0 to 1. A press and release between two ticks reads as 1 for a tick, so no tap is lost. */
  value(control: Name): number {
    return this.pressed.has(control) && !this.isHeld(control) ? 1 : (this.values.get(control) ?? 0);
  }
}
