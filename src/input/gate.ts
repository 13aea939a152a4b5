import type { Vec } from "../geometry/vec.ts";
import type { DeviceListener } from "./devices.ts";
import type { Signal } from "./signal.ts";

/** Stands between a run's signals and its devices, and keeps those that it has a use for. */
export interface InputGate {
  /**
   * Begins a tick, and returns the function that is to be given each of the tick's signals. The gate calls `pass` with
   * what the next gate, or else the game, is to get. `listener` is the scene being played.
   */
  open(pass: (signal: Signal) => void, listener: DeviceListener): (signal: Signal) => void;
  /** Called once the gate has had all of the tick's signals. */
  close?(): void;
  /** Whether the gate has this finger, which the devices then know nothing of. A gate before it must leave that finger. */
  holds?(finger: number): boolean;
  /** Whether the gate has a use for a finger that lands at this point, which may be off the screen. */
  wants?(point: Vec): boolean;
}

/** Whether a signal shows that the player is using the touch screen, or keys or a gamepad. `null` if it shows neither. */
export function showsTouch(signal: Signal): boolean | null {
  if (signal[0] === "pointerDown" && signal[1] > 0) return true;
  const isPushed =
    (signal[0] === "gamepadButton" && signal[3] > 0.5) ||
    (signal[0] === "gamepadStick" && Math.abs(signal[3]) + Math.abs(signal[4]) > 0.5);
  return isPushed || signal[0] === "keyDown" ? false : null;
}
