import { allControls, type Control } from "../../input/controls.ts";
import type { AxisBinding, Input } from "../../input/input.ts";
import type { SoundGroup, VoicePool } from "../audio/voice-pool.ts";
import type { Setup } from "./game.ts";
import type { SaveStore } from "./save-store.ts";

/** What the settings act on. */
interface SettingsHost {
  readonly game: Setup;
  readonly input: Input;
  readonly voices: VoicePool;
  readonly saveStore: SaveStore;
}

/** The stored form. It holds only what the player has changed, so an update of the game can change the other defaults. */
interface Stored {
  actions: Record<string, readonly Control[]>;
  axes: Record<string, AxisBinding>;
  volumes: Record<string, number>;
  name?: string;
}

/** The controls, volumes and name that the player has chosen. They are restored as a run is made. */
export class PlayerSettings {
  readonly #host: SettingsHost;
  readonly #stored: Stored;

  constructor(host: SettingsHost) {
    const { game, input, saveStore } = host;
    const { actions, axes, volumes, name } = Object(saveStore.settings);
    this.#host = host;
    this.#stored = { actions: { ...actions }, axes: { ...axes }, volumes: { ...volumes } };
    if (typeof name === "string") this.#stored.name = name;
    // What another version of the game stored may no longer fit. That is kept, but not used.
    for (const [name, controls] of Object.entries(this.#stored.actions))
      if (Object.hasOwn(game.actions ?? {}, name) && areControls(controls)) input.bind(name, controls);
    for (const [name, axis] of Object.entries(this.#stored.axes))
      if (Object.hasOwn(game.axes ?? {}, name) && areControls(axis?.negative) && areControls(axis.positive))
        input.bindAxis(name, axis);
    for (const [name, volume] of Object.entries(this.#stored.volumes))
      if (typeof volume === "number" && volume >= 0 && volume <= 1) this.soundGroup(name).volume = volume;
  }

  /** The names of the game's actions and axes. */
  get names(): { actions: string[]; axes: string[] } {
    const { actions = {}, axes = {} } = this.#host.game;
    return { actions: Object.keys(actions), axes: Object.keys(axes) };
  }

  /** The name that the player last gave in a lobby. */
  get name(): string {
    return this.#stored.name ?? "";
  }

  set name(name: string) {
    this.#stored.name = name;
    this.#save();
  }

  /** A group of sounds, where `"master"` is all of them. */
  soundGroup(name: string): SoundGroup {
    const { voices } = this.#host;
    return name === "master" ? voices.master : voices.group(name);
  }

  setVolume(group: string, volume: number): void {
    this.soundGroup(group).volume = this.#stored.volumes[group] = volume;
    this.#save();
  }

  bind(action: string, controls: readonly Control[]): void {
    this.#host.input.bind(action, controls);
    this.#stored.actions[action] = controls;
    this.#save();
  }

  bindAxis(axis: string, binding: AxisBinding): void {
    this.#host.input.bindAxis(axis, binding);
    this.#stored.axes[axis] = binding;
    this.#save();
  }

  /** Goes back to the controls of the game's definition. */
  resetControls(): void {
    const { game, input } = this.#host;
    for (const [name, controls] of Object.entries(game.actions ?? {})) input.bind(name, controls);
    for (const [name, binding] of Object.entries(game.axes ?? {})) input.bindAxis(name, binding);
    Object.assign(this.#stored, { actions: {}, axes: {} });
    this.#save();
  }

  #save(): void {
    this.#host.saveStore.saveSettings(this.#stored);
  }
}

function areControls(value: unknown): boolean {
  return Array.isArray(value) && value.every((control) => allControls().has(control));
}
