import { describe } from "../../error/describe.ts";
import { messageOf } from "../../error/holm-error.ts";
import type { GameOptions, Setup } from "./game.ts";
import { SaveCodec } from "./save-codec.ts";
import { mapValues, RESERVED_NAMES, type SaveData, type StoredValues } from "./save-format.ts";
import { fromStored, isPlainObject } from "./stored-value.ts";

/** The options of a game that describe its saved data. */
export type SaveSchema = Pick<Setup, "saves"> & Pick<GameOptions, "saveVersion" | "migrateSaves">;

/**
 * Saved data as this version of the game needs it. `data` is not changed. If any part cannot be brought up to date, this
 * throws an error whose message says why.
 */
export function migrated(data: SaveData, { saves = {}, saveVersion = 0, migrateSaves }: SaveSchema): SaveData {
  const from = data.version;
  if (from > saveVersion)
    throw new Error(`it is of a newer version of the game, with saveVersion ${from} and not ${saveVersion}.`);
  if (from === saveVersion || !migrateSaves) return { ...data, version: saveVersion };
  const migrate = (values: StoredValues, slot: string | null): StoredValues => {
    // Where nothing is saved, the player is a new one, and gets the new defaults.
    if (values.size === 0) return new Map();
    try {
      const copies = Object.fromEntries([...values].map(([name, stored]) => [name, fromStored(stored)]));
      return checkedResult(migrateSaves(copies, from), saves);
    } catch (error) {
      const where = slot === null ? "" : ` in slot "${slot}"`;
      throw new Error(`migrateSaves failed${where}, from version ${from} to ${saveVersion}. ${messageOf(error)}`);
    }
  };
  return { ...mapValues(data, migrate), version: saveVersion };
}

function checkedResult(result: unknown, defaults: Readonly<Record<string, unknown>>): StoredValues {
  if (!isPlainObject(result)) throw new Error(`It must return an object of the new values, not ${describe(result)}.`);
  const values: StoredValues = new Map();
  for (const [name, value] of Object.entries(result)) {
    if (RESERVED_NAMES.includes(name)) throw new Error(`The name "${name}" is holm's own. Choose another.`);
    if (value === undefined) continue;
    // A flaw in a default is warned of when the game's own codecs are made.
    const codec = new SaveCodec(name, Object.hasOwn(defaults, name) ? defaults[name] : null, () => {});
    const stored = codec.encode(value, true);
    if (stored) values.set(name, stored);
  }
  return values;
}
