import { existsSync, rmSync } from "node:fs";
import { decodePictureFile } from "../../assets/pictures/decode.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { encodePng } from "../../picture/codecs/png/encode.ts";
import { Picture } from "../../picture/picture.ts";
import { diskFile, pathOf, writeWhole } from "../node/files.ts";

/** Options for `expectPicture`. */
export interface ExpectPictureOptions {
  /** How much a premultiplied channel (0 to 255) may differ before its pixel counts as different. The default is 0. */
  tolerance?: number;
  /** How many pixels may differ. The default is 0. */
  maxDifferent?: number;
  /**
   * Whether to overwrite the stored picture instead of comparing with it. The default is true only when the environment
   * variable `HOLM_UPDATE_PICTURES` is 1.
   */
  update?: boolean;
}

/**
 * Snapshot test: compares a picture with a stored PNG file, under any test runner. On a mismatch, the picture is
 * written beside the file as NAME.actual.png, and the differing pixels are marked in red in NAME.diff.png.
 * @throws HolmError if the pictures differ, or if the stored file does not exist.
 * @example
 * ```ts
 * import { expectPicture, type Simulation } from "holm/testing";
 * declare const sim: Simulation;
 *
 * await expectPicture(sim.frame(), "pictures/title.png");
 * ```
 */
export async function expectPicture(
  picture: Picture,
  file: string | URL,
  options: ExpectPictureOptions = {},
): Promise<void> {
  checkOptionNames("comparison option", options, ["tolerance", "maxDifferent", "update"]);
  const { tolerance = 0, maxDifferent = 0, update = process.env.HOLM_UPDATE_PICTURES === "1" } = options;
  const path = pathOf(file);
  const [actualPath, diffPath] = ["actual", "diff"].map((kind) => `${path.replace(/\.png$/i, "")}.${kind}.png`);
  for (const stale of [actualPath, diffPath]) rmSync(stale, { force: true });
  if (update) {
    // A file that already matches is not rewritten, so that version control shows only the pictures that changed.
    const stored = await decodePictureFile(diskFile(path)).catch(() => null);
    if (stored?.width === picture.width && Buffer.compare(bytesOf(stored), bytesOf(picture)) === 0) return;
    return writeWhole(path, encodePng(picture));
  }
  const fail = (problem: string): HolmError => {
    writeWhole(actualPath, encodePng(picture));
    const cure = `Look at ${actualPath}; if it is right, run again with HOLM_UPDATE_PICTURES=1.`;
    return new HolmError("picture-differs", `${problem} ${cure}`);
  };
  if (!existsSync(path)) throw fail(`There is no stored picture at ${path}.`);
  const stored = await decodePictureFile(diskFile(path));
  const { width, height } = picture;
  if (stored.width !== width || stored.height !== height) {
    throw fail(`The picture is ${width} × ${height}, and ${path} is ${stored.width} × ${stored.height}.`);
  }
  const [got, want] = [picture, stored].map((each) => each.converted("rgba").pixels);
  const diff = new Uint8Array(got.length);
  let different = 0;
  for (let at = 0; at < got.length; at += 4) {
    let difference = 0;
    for (let i = at; i < at + 4; i++) difference = Math.max(difference, Math.abs(got[i] - want[i]));
    const pale = 192 + (want[at] + want[at + 1] + want[at + 2]) / 12.2;
    diff.set(difference > tolerance ? [255, 0, 0, 255] : [pale, pale, pale, 255], at);
    if (difference > tolerance) different++;
  }
  if (different <= maxDifferent) return;
  writeWhole(diffPath, encodePng(Picture.fromRgba(width, height, diff)));
  throw fail(`${different} of ${width * height} pixels differ from ${path}, as ${diffPath} shows.`);
}

function bytesOf(picture: Picture): Uint8Array {
  return new Uint8Array(picture.toRgba().buffer);
}
