import type { Signal } from "../../input/signal.ts";
import { GamepadChanges } from "../gamepad-changes.ts";

/** Polls the page's gamepads, since browsers have no events for their buttons, and sends a signal for every change. */
export class GamepadPoller {
  readonly #changes = new GamepadChanges();
  #allowed = true;

  poll(send: (signal: Signal) => void): void {
    this.#changes.report(this.#read(), send);
  }

  #read(): readonly (Gamepad | null)[] {
    try {
      if (this.#allowed) return navigator.getGamepads();
    } catch {
      // The page is not secure, or is in a frame that may not use gamepads.
      this.#allowed = false;
    }
    return [];
  }
}
