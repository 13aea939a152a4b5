// The stored form of a game's saved data. docs/saving.md describes it.

import { isPlainObject, type StoredValue } from "./stored-value.ts";

const FORMAT = "holm-save";
const FORMAT_VERSION = 1;

// holm's own data lies among the game's values, because every version of holm writes back the names that it does not know.
/** The player's controls and volumes. Every game has them, without naming them in `saves`. */
const SETTINGS_NAME = "holm:settings";
/** The game's `saveVersion`, unless that is 0. */
export const VERSION_NAME = "holm:version";
/** The values of each slot, by the slot's name. */
export const SLOTS_NAME = "holm:slots";
/** The names of those values beside it that hold tags. */
const TAGGED_NAME = "holm:tagged";
export const RESERVED_NAMES: readonly string[] = [SETTINGS_NAME, VERSION_NAME, SLOTS_NAME, TAGGED_NAME];

/** The values of the main data or of one slot, by their names. */
export type StoredValues = Map<string, StoredValue>;

/** All that a game has saved. */
export interface SaveData {
  /** The `saveVersion` of the game that the values are for. */
  version: number;
  settings: unknown;
  readonly main: StoredValues;
  readonly slots: Map<string, StoredValues>;
}

export function isSaveVersion(version: unknown): version is number {
  return Number.isSafeInteger(version) && Number(version) >= 0;
}

/** The text that is stored, given what `toRecord` returns. */
export function saveText(values: Record<string, unknown>): string {
  return JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, values });
}

/** Reads what `saveText` wrote, or returns `null` if the text is damaged. It throws if the format is a newer one. */
export function parseSaveText(text: string): SaveData | null {
  const { format, version, values } = parsed(text);
  if (format !== FORMAT) return null;
  if (Number(version) > FORMAT_VERSION) throw new Error("it was saved by a newer version of holm.");
  return version === FORMAT_VERSION ? fromRecord(values) : null;
}

/** Saved data as one JSON object, which shares its parts with `data`. */
export function toRecord({ version, settings, main, slots }: SaveData): Record<string, unknown> {
  const record = recordOfValues(main);
  if (settings !== undefined) record[SETTINGS_NAME] = settings;
  if (version > 0) record[VERSION_NAME] = version;
  if (slots.size > 0)
    record[SLOTS_NAME] = Object.fromEntries([...slots].map(([name, values]) => [name, recordOfValues(values)]));
  return record;
}

/** Reads what `toRecord` made, or returns `null` for anything else. */
export function fromRecord(record: unknown): SaveData | null {
  if (!isRecord(record)) return null;
  const { [VERSION_NAME]: version = 0, [SETTINGS_NAME]: settings, [SLOTS_NAME]: slots = {} } = record;
  if (!isSaveVersion(version) || !isPlainObject(slots)) return null;
  const data: SaveData = { version, settings, main: valuesOfRecord(record), slots: new Map() };
  for (const [name, values] of Object.entries(slots)) {
    if (!isRecord(values)) return null;
    data.slots.set(name, valuesOfRecord(values));
  }
  return data;
}

/** A copy of saved data in which `change` has replaced the main values, whose `slot` is `null`, and those of each slot. */
export function mapValues(
  data: SaveData,
  change: (values: StoredValues, slot: string | null) => StoredValues,
): SaveData {
  const main = change(data.main, null);
  return { ...data, main, slots: new Map([...data.slots].map(([name, values]) => [name, change(values, name)])) };
}

function recordOfValues(values: StoredValues): Record<string, unknown> {
  const record = Object.fromEntries([...values].map(([name, { json }]) => [name, json]));
  const tagged = [...values].flatMap(([name, { isTagged }]) => (isTagged ? name : []));
  if (tagged.length > 0) record[TAGGED_NAME] = tagged;
  return record;
}

function valuesOfRecord(record: Record<string, unknown>): StoredValues {
  const tagged = new Set([record[TAGGED_NAME]].flat());
  const own = Object.entries(record).filter(([name]) => !RESERVED_NAMES.includes(name));
  return new Map(own.map(([name, json]) => [name, { json, isTagged: tagged.has(name) }]));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parsed(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}
