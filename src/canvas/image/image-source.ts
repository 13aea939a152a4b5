import { describe } from "../../error/describe.ts";
import { Picture } from "../../picture/picture.ts";
import { Canvas } from "../canvas.ts";
import { domError } from "../webidl.ts";
import { Image } from "./image.ts";

/** What `drawImage` and `createPattern` take: an image, a canvas, or any holm `Picture`. */
export type CanvasImageSource = Image | Canvas | Picture;

/** Returns the pixels of a source, or `null` if it has none yet. Throws if it is broken, or is not a source. */
export function pictureOf(source: CanvasImageSource): Picture | null {
  if (source instanceof Picture) return source.bounds.isEmpty ? null : source;
  if (source instanceof Image) {
    if (source.failure) throw domError("InvalidStateError", `The image is broken. ${source.failure.message}`);
    return source.picture;
  }
  if (!(source instanceof Canvas)) {
    throw new TypeError(`Expected an Image or a Canvas of holm/canvas, or a Picture, but got ${describe(source)}.`);
  }
  const { width, height, picture } = source;
  if (picture.bounds.isEmpty) throw domError("InvalidStateError", `A canvas of ${width} × ${height} has no pixels.`);
  return picture;
}
