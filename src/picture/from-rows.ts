import { Color, type ColorLike } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import { Picture } from "./picture.ts";

/**
 * Pixel art from rows of characters, each a colour of the legend.
 * A space or a full stop is clear, unless the legend has it, and so is the rest of a short row.
 */
export function pictureFromRows(rows: readonly string[], legend: Readonly<Record<string, ColorLike>>): Picture {
  const colors = new Map(Object.entries(legend).map(([character, color]) => [character, Color.from(color)]));
  const picture = new Picture(...forEachCharacter(rows, colors, () => {}), { format: "nrgba" });
  forEachCharacter(rows, colors, (x, y, color) => picture.setPixel(x, y, color));
  return picture;
}

/** Calls back with what each character of some rows stands for, and gives their width and height. */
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
