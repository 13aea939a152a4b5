import type { Signal } from "../../input/signal.ts";
import { GamepadChanges, type GamepadReading } from "../gamepad-changes.ts";

/** A button or an axis is at rest while it is within this of 0. */
const REST = 0.2;
/** One that was not at rest when its gamepad appeared is trusted after this many polls in a row at rest. */
const POLLS_TO_TRUST = 10;

/** Polls the page's gamepads, since browsers have no events for their buttons, and sends a signal for every change. */
export class GamepadPoller {
  readonly #changes = new GamepadChanges();
  /** By gamepad, and then by input: how many more polls it must rest for before it counts. */
  readonly #distrust: (number[] | undefined)[] = [];

  poll(send: (signal: Signal) => void): void {
    const pads = [...pageGamepads()];
    this.#distrust.length = pads.length;
    const readings = pads.map((pad, index) => {
      if (pad?.connected && pad.mapping !== "standard") return this.#readUnmapped(pad, index);
      this.#distrust[index] = undefined;
      return pad;
    });
    this.#changes.report(readings, send);
  }

  /**
   * Reads a gamepad whose layout the browser does not know. Its first two axes are nearly always the left stick. Any
   * other may be a trigger, which can read 0 until it is first pulled and then rest at −1, so those are left out.
   */
  #readUnmapped({ axes: [x = 0, y = 0], buttons }: Gamepad, index: number): GamepadReading {
    const distrust = this.#distrust[index] ?? [];
    this.#distrust[index] = distrust;
    const values = [x, y, ...buttons.map(({ value }) => value)].map((value, i) => {
      if (distrust[i] !== 0) distrust[i] = Math.abs(value) > REST ? POLLS_TO_TRUST : (distrust[i] ?? 1) - 1;
      return distrust[i] === 0 ? value : 0;
    });
    return { connected: true, axes: values.slice(0, 2), buttons: values.slice(2).map((value) => ({ value })) };
  }
}

let isAllowed = true;

/** The page's gamepads, by number. */
export function pageGamepads(): readonly (Gamepad | null)[] {
  try {
    if (isAllowed) return navigator.getGamepads();
  } catch {
    // The page is not secure, or is in a frame that may not use gamepads.
    isAllowed = false;
  }
  return [];
}
