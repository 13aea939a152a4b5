import type { Game } from "../../engine/run/game.ts";
import {
  fromRecord,
  isSaveVersion,
  mapValues,
  SLOTS_NAME,
  type StoredValues,
  toRecord,
  VERSION_NAME,
} from "../../engine/run/save-format.ts";
import type { SaveStore } from "../../engine/run/save-store.ts";
import { fromStored, toStored } from "../../engine/run/stored-value.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";

/**
 * The stored form of the saved data that a test gives to `simulate`, in which each value is either as the game would set
 * it or as `sim.saves` holds it. What cannot be saved becomes what JSON makes of it.
 */
export function startingSaves(
  game: Game,
  saves: Record<string, unknown>,
  saveVersion?: number,
): Record<string, unknown> {
  if (Object(saves) !== saves)
    throw new HolmError("bad-option", `Expected an object of saved values but got ${saves}.`);
  const version = saveVersion ?? saves[VERSION_NAME] ?? game.saveVersion ?? 0;
  if (!isSaveVersion(version))
    throw new HolmError("bad-option", `A saveVersion is a whole number, 0 or more, not ${describe(version)}.`);
  const data = fromRecord({ ...saves, [VERSION_NAME]: version });
  if (!data) throw new HolmError("bad-option", `"${SLOTS_NAME}" holds each slot's values, as in { 1: { level: 3 } }.`);
  const known = Object.keys(game.saves ?? {});
  const encode = (values: StoredValues): StoredValues => {
    const encoded: StoredValues = new Map();
    for (const [name, given] of values) {
      // Another version of the game may have had any names.
      if (version === (game.saveVersion ?? 0) && !known.includes(name)) throw unknownName("saved value", name, known);
      encoded.set(
        name,
        toStored(given.isTagged ? fromStored(given) : given.json, () => {}),
      );
    }
    return encoded;
  };
  return toRecord(mapValues(data, encode));
}

/** A copy of what a store holds, as `startingSaves` takes it. */
export function storedSaves(store: SaveStore): Record<string, unknown> {
  const { [VERSION_NAME]: _, ...saves } = store.snapshot();
  return structuredClone(saves);
}
