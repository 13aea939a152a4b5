// On-screen controls belong to a machine's screen, not to a player. These signals carry what they do to a player's input.

import type { DeviceListener } from "../../input/devices.ts";
import type { Input } from "../../input/input.ts";
import type { TouchSignal } from "../../input/signal.ts";
import { TouchStates } from "../../input/touch-states.ts";

/** Turns the state of on-screen controls into signals. */
export class TouchReporter {
  readonly #held = new Set<string>();
  readonly #axes = new Map<string, number>();

  /** What has changed since the last call. Call it once for each tick of `states`, after that tick's input. */
  changes(states: TouchStates | null): TouchSignal[] {
    if (!states) return [];
    const signals: TouchSignal[] = [];
    for (const action of states.actions.pressed) {
      if (this.#held.has(action)) signals.push(["touchAction", action, 0]);
      signals.push(["touchAction", action, 1]);
      this.#held.add(action);
    }
    for (const action of this.#held)
      if (!states.actions.isHeld(action) && this.#held.delete(action)) signals.push(["touchAction", action, 0]);
    for (const axis of new Set([...this.#axes.keys(), ...states.movedAxes])) {
      const value = states.axis(axis);
      if (value !== this.#axes.get(axis)) signals.push(["touchAxis", axis, value]);
      this.#axes.set(axis, value);
    }
    return signals;
  }
}

export function applyTouch(input: Input, [kind, name, value]: TouchSignal, listener: DeviceListener): void {
  input.touched ??= new TouchStates(input.devices.presses);
  if (kind === "touchAxis") input.touched.setAxis(name, value);
  else input.touched.setAction(name, value > 0, listener);
}

/** The signals that put every on-screen control of an input at rest. */
export function touchReleases({ touched }: Input): TouchSignal[] {
  if (!touched) return [];
  return [
    ...touched.heldActions.map((action): TouchSignal => ["touchAction", action, 0]),
    ...touched.movedAxes.map((axis): TouchSignal => ["touchAxis", axis, 0]),
  ];
}
