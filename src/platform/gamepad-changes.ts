import { GAMEPAD_BUTTONS, MAX_GAMEPADS } from "../input/controls.ts";
import type { Signal } from "../input/signal.ts";

/** A gamepad at one moment, in the W3C's standard layout. */
export interface GamepadReading {
  readonly connected: boolean;
  readonly buttons: readonly { readonly value: number }[];
  readonly axes: readonly number[];
}

/** Compares each reading of the gamepads with the previous one, and sends a signal for every change. */
export class GamepadChanges {
  /** The previous reading of each connected gamepad: its button values, then its four axes. */
  readonly #previous: (number[] | undefined)[] = [];

  report(pads: readonly (GamepadReading | null)[], send: (signal: Signal) => void): void {
    for (let index = 0; index < MAX_GAMEPADS; index++) {
      const pad = pads[index];
      let last = this.#previous[index];
      if (!pad?.connected) {
        if (last) send(["gamepadDisconnect", index]);
        this.#previous[index] = undefined;
        continue;
      }
      if (!last) send(["gamepadConnect", index]);
      last ??= [];
      const buttons = GAMEPAD_BUTTONS.map((_, i) => pad.buttons[i]?.value ?? 0);
      // Values are rounded to hundredths, so that the noise of a resting stick does not fill a replay.
      const now = [...buttons, ...pad.axes.slice(0, 4), 0, 0, 0, 0].map((value) => Math.round(value * 100) / 100);
      const changed = (i: number): boolean => now[i] !== (last[i] ?? 0);
      for (const i of buttons.keys()) if (changed(i)) send(["gamepadButton", index, i, now[i]]);
      for (const stick of [0, 1]) {
        const x = buttons.length + 2 * stick;
        if (changed(x) || changed(x + 1)) send(["gamepadStick", index, stick, now[x], now[x + 1]]);
      }
      this.#previous[index] = now;
    }
  }
}
