import { ControlStates } from "./control-states.ts";
import type { DeviceListener } from "./devices.ts";
import type { Press, Presses } from "./presses.ts";

/** The state of on-screen controls, by the names of the actions, and of the axes for each of their two directions. */
export class TouchStates {
  readonly actions = new ControlStates<string>();
  readonly negative = new ControlStates<string>();
  readonly positive = new ControlStates<string>();
  readonly #allPresses: Presses;
  /** The press of each action whose button is down. */
  readonly #presses = new Map<string, Press>();

  constructor(presses: Presses) {
    this.#allPresses = presses;
  }

  get heldActions(): string[] {
    return [...this.#presses.keys()];
  }

  /** The axes that are not at rest. */
  get movedAxes(): string[] {
    return [...this.negative.values.keys(), ...this.positive.values.keys()];
  }

  startTick(): void {
    for (const states of [this.actions, this.negative, this.positive]) states.startTick();
  }

  axis(name: string): number {
    return (this.positive.values.get(name) ?? 0) - (this.negative.values.get(name) ?? 0);
  }

  setAxis(name: string, value: number): void {
    this.negative.set(name, -value);
    this.positive.set(name, value);
  }

  setAction(action: string, isDown: boolean, listener: DeviceListener): void {
    if (this.actions.set(action, +isDown) === null) return;
    // A button exists only for its action, so a scene that shows one is taken to have noticed the press.
    const press =
      this.#presses.get(action) ??
      Object.assign(this.#allPresses.begin("MouseLeft", null, null), { action, wasNoticed: true });
    if (isDown) this.#presses.set(action, press);
    else {
      this.#presses.delete(action);
      this.#allPresses.end(press);
    }
    listener.control(press, isDown ? "down" : "up");
  }
}
