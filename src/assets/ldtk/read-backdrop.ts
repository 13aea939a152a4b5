import type { Color } from "../../color/color.ts";
import { TiledSprite } from "../../draw/drawables/tiled-sprite.ts";
import type { Drawable } from "../../draw/target.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { Picture } from "../../picture/picture.ts";
import type { Fields } from "../fields.ts";
import type { ProjectSource } from "./project-source.ts";

/** Reads the background of a level: its colour and its picture, which both end at the level's edges. */
export async function readBackdrop(
  level: Fields,
  size: Vec,
  color: Color | null,
  source: ProjectSource,
): Promise<Drawable> {
  const picture = await readPicture(level, size, source);
  // Unlike a fill, a picture has no antialiased edge, which would show as a seam between two levels.
  const pixel = new Picture(1, 1);
  if (color) pixel.setPixel(0, 0, color);
  const options = { width: size.x, height: size.y };
  return {
    draw(target) {
      target.drawPicture(pixel, 0, 0, options);
      picture?.draw(target);
    },
  };
}

async function readPicture(level: Fields, size: Vec, { file, loading }: ProjectSource): Promise<Drawable | null> {
  const path = level.string("bgRelPath", "");
  if (path === "") return null;
  const picture = await loading.picture(file, path);
  // The editor writes no position for a picture that it could not find itself, and shows none.
  if (level.has("__bgPos")) loading.need(picture);
  if (loading.isStandIn(picture) || picture.bounds.isEmpty) return null;
  // That position is stale once the picture is resized, so it is worked out again as the editor does.
  const fit = level.choice("bgPos", ["cover", "contain", "coverdirty", "unscaled", "repeat"]);
  const pivot = new Vec(level.number("bgPivotX", 0.5), level.number("bgPivotY", 0.5));
  const own = picture.bounds.size;
  const ratios = [size.x / own.x, size.y / own.y];
  const scale = fit === "cover" ? Math.max(...ratios) : fit === "contain" ? Math.min(...ratios) : 1;
  const { x: width, y: height } = fit === "coverdirty" ? size : own.scaled(scale);
  // A picture that is cropped may start inside a pixel, and one that has room to spare starts at a whole one.
  const corner = new Vec(size.x - width, size.y - height).scaled(pivot).mapped((at) => (at > 0 ? Math.trunc(at) : at));
  if (fit === "repeat") {
    const offset = corner.mapped(Math.trunc);
    return new TiledSprite(picture, { width: size.x, height: size.y, anchor: "top-left", offset });
  }
  const [bounds, options] = [new Rect(0, 0, size.x, size.y), { width, height }];
  return {
    draw(target) {
      target.save();
      target.clip(bounds);
      target.drawPicture(picture, corner.x, corner.y, options);
      target.restore();
    },
  };
}
