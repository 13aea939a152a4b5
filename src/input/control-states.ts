import type { Control } from "./controls.ts";

/** A trigger or a stick counts as down when its value is at least this. */
const DOWN_THRESHOLD = 0.5;

/** The value of each control of one device, and which controls were pressed, released or repeated in this tick. */
export class ControlStates {
  readonly values = new Map<Control, number>();
  readonly pressed = new Set<Control>();
  readonly released = new Set<Control>();
  readonly repeated = new Set<Control>();

  startTick(): void {
    // Clearing a set allocates a new table, even if it was empty.
    if (this.pressed.size > 0) this.pressed.clear();
    if (this.released.size > 0) this.released.clear();
    if (this.repeated.size > 0) this.repeated.clear();
  }

  /** Sets a control's value. Returns `true` if the control went down, `false` if it came up, and otherwise `null`. */
  set(control: Control, value: number): boolean | null {
    const down = value >= DOWN_THRESHOLD;
    const changed = down !== this.isHeld(control);
    if (value > 0) this.values.set(control, value);
    else this.values.delete(control);
    if (changed) (down ? this.pressed : this.released).add(control);
    return changed ? down : null;
  }

  isHeld(control: Control): boolean {
    return (this.values.get(control) ?? 0) >= DOWN_THRESHOLD;
  }

  /** A control's value, from 0 to 1. A press and release between two ticks reads as 1 for a tick, so no tap is lost. */
  value(control: Control): number {
    return this.pressed.has(control) && !this.isHeld(control) ? 1 : (this.values.get(control) ?? 0);
  }
}
