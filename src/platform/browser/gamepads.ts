import type { Signal } from "../../input/signal.ts";
import { GamepadChanges } from "../gamepad-changes.ts";

/** Turns the page's gamepads, which can only be asked, into signals of what changed. */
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
