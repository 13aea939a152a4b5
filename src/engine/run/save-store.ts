import { messageOf } from "../../error/holm-error.ts";
import type { Platform } from "./platform.ts";

const FORMAT = "holm-save";
const VERSION = 1;
/** The saved value that holds the player's controls and volumes. Every game has it, without naming it in `saves`. */
export const SETTINGS_NAME = "holm:settings";

/** A game's saved values, and their stored form. It observes a run, and writes any change at the end of its tick. */
export class SaveStore {
  readonly #names: readonly string[];
  readonly #platform: Pick<Platform, "storage" | "warn">;
  /** This also holds names that this version of the game does not know, so that they are written back. */
  #values = new Map<string, unknown>();
  #hasChanged = false;
  /** False if writing would destroy data that could be neither read nor set aside. */
  #isWritable = true;
  #hasWarned = false;
  #hasLoaded = false;

  /**
   * `names` are those of the game's `saves`. A game with none only looks for the player's settings, and neither changes
   * the storage nor complains of it until it has settings to save.
   */
  constructor(names: readonly string[], platform: Pick<Platform, "storage" | "warn">) {
    this.#names = [...names, SETTINGS_NAME];
    this.#platform = platform;
    if (names.length > 0) this.#load();
    else this.#peekAtSettings();
  }

  /** The stored value itself, which the caller must not change, or `undefined`. */
  get(name: string): unknown {
    return this.#values.get(name);
  }

  /** Stores a value that is given as JSON. */
  set(name: string, json: string): void {
    if (!this.#hasLoaded) this.#load();
    if (json === JSON.stringify(this.#values.get(name))) return;
    this.#values.set(name, JSON.parse(json));
    this.#hasChanged = true;
  }

  delete(name: string): void {
    if (this.#values.delete(name)) this.#hasChanged = true;
  }

  /** The stored values of the names that the game knows. */
  snapshot(): Record<string, unknown> {
    return Object.fromEntries([...this.#values].filter(([name]) => this.#names.includes(name)));
  }

  warn(message: string): void {
    this.#platform.warn(message);
  }

  started(): void {
    this.#write();
  }

  tickEnded(): void {
    this.#write();
  }

  quit(): void {
    this.#write();
  }

  #write(): void {
    if (!this.#hasChanged || !this.#isWritable) return;
    this.#hasChanged = false;
    try {
      this.#platform.storage.write(saveText(Object.fromEntries(this.#values)));
    } catch (error) {
      if (!this.#hasWarned) this.#platform.warn(`The game goes on, but cannot save: ${messageOf(error)}`);
      this.#hasWarned = true;
    }
  }

  #peekAtSettings(): void {
    try {
      const { format, version, values } = parsed(this.#platform.storage.read() ?? "{}");
      const settings: unknown = Object(values)[SETTINGS_NAME];
      if (format === FORMAT && version === VERSION && settings) this.#values.set(SETTINGS_NAME, settings);
    } catch {
      // Storage that cannot be read is reported when there is first something to save.
    }
  }

  #load(): void {
    const { storage, warn } = this.#platform;
    this.#hasLoaded = true;
    try {
      const text = storage.read();
      if (text === null) return;
      const { format, version, values } = parsed(text);
      if (format === FORMAT && Number(version) > VERSION) throw new Error("it was saved by a newer version of holm.");
      if (format === FORMAT && version === VERSION && Object(values) === values && !Array.isArray(values)) {
        this.#values = new Map(Object.entries(Object(values)));
      } else warn(`The saved data is damaged, so the game starts afresh. It was set aside as ${storage.setAside()}.`);
    } catch (error) {
      this.#isWritable = false;
      warn(`The game goes on without its saved data, and leaves it as it is: ${messageOf(error)}`);
    }
  }
}

/** Saved values in their stored form. */
export function saveText(values: Record<string, unknown>): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, values });
}

function parsed(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}
