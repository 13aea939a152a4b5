import type { Signal } from "../../../input/signal.ts";

/** Follows recorded input, so that what it leaves held can be let go when real devices take over. */
export class RecordedDevices {
  /** The signal that releases each thing that is held, by a name for that thing. */
  readonly #releases = new Map<string, Signal>();
  readonly #pads = new Set<number>();
  #hasFocus = true;

  note(signal: Signal): void {
    const [type, id] = signal;
    if (type === "keyDown" || type === "keyUp") this.#hold(`key ${id}`, type === "keyDown", ["keyUp", id]);
    // Leaving releases a pointer's buttons without a click.
    else if (type === "pointerDown" || type === "pointerUp")
      this.#hold(`pointer ${id} ${signal[2]}`, type === "pointerDown", ["pointerLeave", id]);
    else if (type === "pointerMove") this.#hold(`pointer ${id} touch`, id !== 0, ["pointerLeave", id]);
    else if (type === "pointerLeave") this.#forget(`pointer ${id} `);
    else if (type === "compose" || type === "text" || type === "select")
      this.#hold("composition", type === "compose" && id !== "", ["compose", ""]);
    else if (type === "safeArea") this.#hold(type, true, [type, 0, 0, 0, 0]);
    else if (type === "gamepadConnect") this.#pads.add(id);
    else if (type === "gamepadButton")
      this.#hold(`pad ${id} button ${signal[2]}`, signal[3] !== 0, [type, id, signal[2], 0]);
    else if (type === "gamepadStick")
      this.#hold(`pad ${id} stick ${signal[2]}`, signal[3] !== 0 || signal[4] !== 0, [type, id, signal[2], 0, 0]);
    else if (type === "gamepadDisconnect") {
      this.#pads.delete(id);
      this.#forget(`pad ${id} `);
    } else if (type === "focus" || type === "blur") this.#hasFocus = type === "focus";
  }

  /**
   * The input of the first live tick: the releases, and then `live`, which is all that the real devices have sent so far.
   * `hasFocus` is whether the page has the focus now.
   */
  handOver(live: readonly Signal[], hasFocus: boolean): Signal[] {
    const signals = [...this.#releases.values()];
    for (const pad of this.#pads)
      if (!live.some(([type, id]) => type === "gamepadConnect" && id === pad)) signals.push(["gamepadDisconnect", pad]);
    if (hasFocus && !this.#hasFocus && !live.some(([type]) => type === "focus")) signals.push(["focus"]);
    return [...signals, ...live];
  }

  #hold(name: string, isHeld: boolean, release: Signal): void {
    if (isHeld) this.#releases.set(name, release);
    else this.#releases.delete(name);
  }

  #forget(prefix: string): void {
    for (const name of this.#releases.keys()) if (name.startsWith(prefix)) this.#releases.delete(name);
  }
}
