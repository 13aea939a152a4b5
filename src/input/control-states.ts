import type { Control } from "./controls.ts";

/** A trigger or a stick counts as down from half way. */
const DOWN_FROM = 0.5;

/** How far each control of one device is held, and what changed in this tick. */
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

  /** Gives the new state if that changed whether the control is down, and else `null`. */
  set(control: Control, value: number): boolean | null {
    const down = value >= DOWN_FROM;
    const changed = down !== this.isHeld(control);
    if (value > 0) this.values.set(control, value);
    else this.values.delete(control);
    if (changed) (down ? this.pressed : this.released).add(control);
    return changed ? down : null;
  }

  isHeld(control: Control): boolean {
    return (this.values.get(control) ?? 0) >= DOWN_FROM;
  }

  /** A press that was over before the tick began still counts in full for that tick, so that no tap is lost. */
  value(control: Control): number {
    return this.pressed.has(control) && !this.isHeld(control) ? 1 : (this.values.get(control) ?? 0);
  }
}
