import { messageOf } from "../../error/holm-error.ts";
import type { Platform } from "./platform.ts";
import { mapValues, parseSaveText, type SaveData, type StoredValues, saveText, toRecord } from "./save-format.ts";
import { migrated, type SaveSchema } from "./save-migration.ts";
import type { StoredValue } from "./stored-value.ts";

/**
 * A game's saved data, in its stored form. It observes a run, and writes any change at the end of its tick. A `slot` of
 * `null` means the main data.
 */
export class SaveStore {
  /** False if writing would destroy data that could be neither read, migrated nor set aside. */
  isWritable = true;
  readonly #schema: SaveSchema;
  readonly #platform: Pick<Platform, "storage" | "warn">;
  /** This also holds names that this version of the game does not know, so that they are written back. */
  #data: SaveData;
  #hasChanged = false;
  #hasWarned = false;
  #hasLoaded = false;

  /**
   * Reads the data, and migrates it if it is old. A game with no `saves` only looks for the player's settings, and neither
   * changes the storage nor complains of it until it has settings to save.
   */
  constructor(schema: SaveSchema, platform: Pick<Platform, "storage" | "warn">) {
    this.#schema = schema;
    this.#platform = platform;
    this.#data = { version: schema.saveVersion ?? 0, settings: undefined, main: new Map(), slots: new Map() };
    if (Object.keys(schema.saves ?? {}).length > 0 || schema.migrateSaves) this.#load();
    else this.#peekAtSettings();
  }

  /** The player's settings as JSON data, which the caller must not change, or `undefined`. */
  get settings(): unknown {
    return this.#data.settings;
  }

  get slotNames(): string[] {
    return [...this.#data.slots.keys()];
  }

  saveSettings(settings: object): void {
    if (!this.#hasLoaded) this.#load();
    const json = JSON.stringify(settings);
    if (json === JSON.stringify(this.#data.settings)) return;
    this.#data.settings = JSON.parse(json);
    this.#hasChanged = true;
  }

  get(slot: string | null, name: string): StoredValue | undefined {
    return this.#valuesOf(slot)?.get(name);
  }

  /** Stores a value, and makes its slot if there is none. */
  set(slot: string | null, name: string, value: StoredValue): void {
    const values: StoredValues = this.#valuesOf(slot) ?? new Map();
    if (slot !== null) this.#data.slots.set(slot, values);
    if (JSON.stringify(value) === JSON.stringify(values.get(name))) return;
    values.set(name, value);
    this.#hasChanged = true;
  }

  delete(slot: string | null, name: string): void {
    if (this.#valuesOf(slot)?.delete(name)) this.#hasChanged = true;
  }

  deleteSlot(slot: string): void {
    if (this.#data.slots.delete(slot)) this.#hasChanged = true;
  }

  /** All that a run can depend on, as JSON data: the stored form without the names that the game does not know. */
  snapshot(): Record<string, unknown> {
    const known = this.#schema.saves ?? {};
    return toRecord(
      mapValues(this.#data, (values) => new Map([...values].filter(([name]) => Object.hasOwn(known, name)))),
    );
  }

  warn(message: string): void {
    this.#platform.warn(message);
  }

  started(): void {
    this.#write();
  }

  tickEnded(): void {
    if (this.#hasChanged) this.#write();
  }

  /** The player may close the page during a long wait. */
  waitStarted(): void {
    this.#write();
  }

  quit(): void {
    this.#write();
  }

  #valuesOf(slot: string | null): StoredValues | undefined {
    return slot === null ? this.#data.main : this.#data.slots.get(slot);
  }

  #write(): void {
    if (!this.#hasChanged || !this.isWritable) return;
    this.#hasChanged = false;
    try {
      this.#platform.storage.write(saveText(toRecord(this.#data)));
    } catch (error) {
      if (!this.#hasWarned) this.#platform.warn(`The game goes on, but cannot save: ${messageOf(error)}`);
      this.#hasWarned = true;
    }
  }

  #peekAtSettings(): void {
    try {
      this.#data.settings = parseSaveText(this.#platform.storage.read() ?? "")?.settings;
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
      const found = parseSaveText(text);
      if (found) this.#adopt(found);
      else warn(`The saved data is damaged, so the game starts afresh. It was set aside as ${storage.setAside()}.`);
    } catch (error) {
      this.isWritable = false;
      warn(`The game goes on without its saved data, and leaves it as it is: ${messageOf(error)}`);
    }
  }

  #adopt(found: SaveData): void {
    // The settings belong to no version of the game, so they apply even if the migration fails.
    this.#data.settings = found.settings;
    this.#data = migrated(found, this.#schema);
    this.#hasChanged = found.version !== this.#data.version && this.#schema.migrateSaves !== undefined;
    this.#write();
  }
}
