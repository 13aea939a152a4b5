import { Color, type ColorLike } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import { Picture } from "./picture.ts";

/**
 * Creates pixel art from rows of characters. The legend gives each character's colour. A space or a full stop is
 * transparent unless the legend gives it a colour, and a short row is padded with transparent pixels.
 * @throws HolmError if a row has any other character that is not in the legend.
 * @example
 * ```ts
 * import { pictureFromRows } from "holm";
 *
 * const heart = pictureFromRows([".#.#.", "#####", ".###.", "..#.."], { "#": "crimson" });
 * ```
 */
export function pictureFromRows(rows: readonly string[], legend: Readonly<Record<string, ColorLike>>): Picture {
  const colors = new Map(Object.entries(legend).map(([character, color]) => [character, Color.from(color)]));
  const picture = new Picture(...forEachCharacter(rows, colors, () => {}), { format: "nrgba" });
  forEachCharacter(rows, colors, (x, y, color) => picture.setPixel(x, y, color));
  return picture;
}

/** Calls `visit` with the legend's value for each character of the rows. Returns the width and height of the rows. */
export function forEachCharacter<Meaning>(
  rows: readonly string[],
  legend: ReadonlyMap<string, Meaning>,
  visit: (x: number, y: number, meaning: Meaning) => void,
): [width: number, height: number] {
  if (!Array.isArray(rows) || rows.some((row) => typeof row !== "string"))
    throw new HolmError("bad-rows", 'Give a list of strings, such as text.split("\\n").');
  const long = [...legend.keys()].find((key) => [...key].length !== 1);
  if (long !== undefined) throw new HolmError("bad-rows", `The legend's "${long}" is not one character.`);
  let width = 0;
  for (const [y, row] of rows.entries()) {
    const characters = [...row.replace(/\r$/, "")];
    width = Math.max(width, characters.length);
    for (const [x, character] of characters.entries()) {
      const meaning = legend.get(character);
      if (meaning !== undefined) visit(x, y, meaning);
      else if (character !== " " && character !== ".") {
        throw new HolmError("bad-rows", `Row ${y + 1}, column ${x + 1} has "${character}", which the legend lacks.`);
      }
    }
  }
  return [width, rows.length];
}
