import type { Abilities, Cursor, GameWindow } from "../../engine/run/platform.ts";
import { checkedPattern, checkedRumble, type Rumble, type RumbleOptions } from "../../engine/run/vibration.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";

const MAX_VIBRATIONS = 1000;

/** A call of `scene.window.vibrate` or `scene.window.rumble`, with the tick that it was made in. */
export type Vibration =
  | { readonly tick: number; readonly kind: "vibrate"; readonly pattern: readonly number[] }
  | ({ readonly tick: number; readonly kind: "rumble" } & Rumble);

/** The window of a headless run. It shows nothing, and logs vibrations. */
export class RecordingWindow implements GameWindow {
  title: string;
  fullscreen = false;
  cursor: Cursor = "default";
  readonly canFullscreen: boolean;
  readonly canLockPointer: boolean;
  readonly #vibrations: Vibration[] = [];
  #run = { ticks: 0 };

  constructor(title: string, abilities: Abilities = {}) {
    checkOptionNames("ability", abilities, ["fullscreen", "pointerLock"]);
    const { fullscreen = true, pointerLock = true } = abilities;
    for (const [name, has] of Object.entries({ fullscreen, pointerLock }))
      if (typeof has !== "boolean")
        throw new HolmError("bad-option", `The ability "${name}" is true or false, not ${describe(has)}.`);
    this.title = title;
    this.canFullscreen = fullscreen;
    this.canLockPointer = pointerLock;
  }

  get vibrations(): Vibration[] {
    return [...this.#vibrations];
  }

  attach(run: { readonly ticks: number }): void {
    this.#run = run;
  }

  vibrate(seconds: number | readonly number[]): void {
    this.#log({ tick: this.#run.ticks, kind: "vibrate", pattern: checkedPattern(seconds) });
  }

  rumble(options?: RumbleOptions): void {
    this.#log({ tick: this.#run.ticks, kind: "rumble", ...checkedRumble(options) });
  }

  #log(vibration: Vibration): void {
    if (this.#vibrations.push(vibration) > MAX_VIBRATIONS) this.#vibrations.shift();
  }
}
