import type { Signal } from "../../input/signal.ts";

/**
 * Lets go of this machine's gamepads when it loses the focus. A `blur` leaves them as they are, and a hidden page polls none,
 * so the player would walk on for as long as they were away.
 */
export class PadReleaser {
  /** The signal that releases each button and stick that has been moved. */
  readonly #releases = new Map<string, Signal>();
  /** Where each stick that was released really is, until it moves. A gamepad reports only its changes. */
  readonly #awaySticks = new Map<string, Signal>();
  readonly #sticks = new Map<string, Signal>();

  /** Adds the releases before each `blur`, and after a `focus` puts back the sticks that have not moved since. */
  filter(signals: readonly Signal[]): Signal[] {
    const passed = signals.flatMap((signal) => [...this.#note(signal), signal]);
    if (signals.findLast(([kind]) => kind === "focus" || kind === "blur")?.[0] !== "focus") return passed;
    passed.push(...this.#awaySticks.values());
    for (const signal of [...this.#awaySticks.values()]) this.#note(signal);
    return passed;
  }

  /** Returns the signals that must come before this one. */
  #note(signal: Signal): Signal[] {
    const [kind, pad, index] = signal;
    const key = `${kind} ${pad} ${index}`;
    if (kind === "gamepadButton") this.#releases.set(key, [kind, pad, index, 0]);
    else if (kind === "gamepadStick") {
      this.#releases.set(key, [kind, pad, index, 0, 0]);
      this.#sticks.set(key, signal);
      this.#awaySticks.delete(key);
    } else if (kind === "gamepadDisconnect") {
      for (const map of [this.#releases, this.#sticks, this.#awaySticks])
        for (const [each, [, itsPad]] of map) if (itsPad === pad) map.delete(each);
    } else if (kind === "blur") {
      const releases = [...this.#releases.values()];
      this.#releases.clear();
      for (const [each, stick] of this.#sticks) this.#awaySticks.set(each, stick);
      return releases;
    }
    return [];
  }
}
