// Finds the maps that a world's `patterns` stand for. A pattern is a regular expression for the names of files in the
// world's folder. Its two groups are numbers, which give the map's place.

import { messageOf } from "../../error/holm-error.ts";
import { decodeText } from "../../text-file/decode-text.ts";
import type { AssetFile } from "../asset-file.ts";
import { describeValue, type Fields } from "../fields.ts";
import type { MapLoading } from "../map/map-loading.ts";
import { MAP_LIST_FILE } from "./map-list.ts";

/** Returns an entry like those of `maps` for each file that a pattern matches, and that is not among `listed`. */
export async function matchedMaps(
  world: Fields,
  listed: readonly Fields[],
  file: AssetFile,
  loading: MapLoading,
): Promise<Fields[]> {
  const patterns = world.list("patterns", "pattern");
  if (patterns.length === 0) return [];
  const expressions = patterns.map(expressionOf);
  const names = await mapsBeside(world, file);
  const taken = new Set(listed.map((entry) => entry.string("fileName")));
  return patterns.flatMap((pattern, i) => {
    const matches = names.flatMap((name) => {
      const groups = expressions[i].exec(name);
      return groups ? [{ name, column: Number(groups[1]) || 0, row: Number(groups[2]) || 0 }] : [];
    });
    if (matches.length === 0) {
      const cure = "Correct it, or put the maps in the world's own folder.";
      loading.warn(`pattern ${i}`, `${pattern.location}: no map's name matches ${expressions[i]}. ${cure}`);
    }
    const [stepX, stepY] = [pattern.number("multiplierX", 1), pattern.number("multiplierY", 1)];
    const [width, height] = [pattern.number("mapWidth", Math.abs(stepX)), pattern.number("mapHeight", Math.abs(stepY))];
    return matches.flatMap(({ name, column, row }) => {
      if (taken.has(name)) return [];
      taken.add(name);
      const [x, y] = [column * stepX + pattern.number("offsetX", 0), row * stepY + pattern.number("offsetY", 0)];
      return [pattern.nested({ fileName: name, x, y, width, height }, `map "${name}"`)];
    });
  });
}

function expressionOf(pattern: Fields): RegExp {
  const source = pattern.string("regexp");
  let groupCount: number;
  try {
    // With an empty alternative it always matches, and the match has a place for each group.
    groupCount = (new RegExp(`${new RegExp(source).source}|`).exec("")?.length ?? 1) - 1;
  } catch {
    throw pattern.error(`${describeValue(source)} is not a regular expression that JavaScript reads. Correct it.`);
  }
  if (groupCount === 2) return new RegExp(source);
  throw pattern.error(`its "regexp" needs two groups in brackets, for x and y, and has ${groupCount}.`);
}

async function mapsBeside(world: Fields, file: AssetFile): Promise<string[]> {
  const list = file.sibling(MAP_LIST_FILE);
  try {
    const names: unknown = JSON.parse(decodeText(await list.bytes(), list.name));
    if (Array.isArray(names) && names.every((name) => typeof name === "string")) return names.sort();
    throw new Error(`${list.name} is not a list of names.`);
  } catch (cause) {
    throw world.error(
      `its "patterns" need a list of the maps in its folder, which holm dev and holm build supply. Otherwise, put ` +
        `${MAP_LIST_FILE} beside it, with their names as in ["r0-0.tmx", "r1-0.tmx"]. ${messageOf(cause)}`,
    );
  }
}
