import type { Signal } from "../../input/signal.ts";

/**
 * Gathers the input that comes while a run waits, and keeps only how the devices end up. So what was released is not
 * stuck, a key that is still held counts, and clicks, taps and typing are not played to a scene that nobody had seen.
 * Every message from the page is kept.
 */
export class HeldInput {
  /** The last signal of each control, in the order that those came. */
  readonly #latest = new Map<string | Signal, Signal>();

  get signals(): Iterable<Signal> {
    return this.#latest.values();
  }

  add(signal: Signal): void {
    const control = signal[0] === "message" ? signal : controlOf(signal);
    if (control === null) return;
    if (signal[0] === "pointerLeave") this.#latest.delete(`pointerMove ${signal[1]}`);
    if (signal[0] === "blur")
      for (const [key, [type]] of this.#latest) if (type === "keyDown") this.#latest.delete(key);
    this.#latest.delete(control);
    this.#latest.set(control, signal);
  }
}

/** Whether a signal is the press of a key or a button. */
export function isPress(signal: Signal): boolean {
  return signal[0] === "keyDown" || signal[0] === "pointerDown" || (signal[0] === "gamepadButton" && signal[3] > 0.5);
}

/** A name for the piece of state that a signal sets, or `null` for a signal that is dropped. */
function controlOf(signal: Signal): string | null {
  switch (signal[0]) {
    case "keyDown":
    case "keyUp":
      return `key ${signal[1]}`;
    case "pointerMove":
    case "pointerLeave":
    case "gamepadConnect":
    case "gamepadDisconnect":
      return `${signal[0]} ${signal[1]}`;
    case "pointerUp":
    case "gamepadButton":
    case "gamepadStick":
      return `${signal[0]} ${signal[1]} ${signal[2]}`;
    case "focus":
    case "blur":
    case "resize":
    case "safeArea":
      return signal[0];
    default:
      return null;
  }
}
