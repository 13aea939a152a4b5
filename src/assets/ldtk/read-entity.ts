import { NineSlice } from "../../draw/drawables/nine-slice.ts";
import { TiledSprite } from "../../draw/drawables/tiled-sprite.ts";
import type { Drawable } from "../../draw/target.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { clamp } from "../../math/scalar.ts";
import type { Picture } from "../../picture/picture.ts";
import type { Fields } from "../fields.ts";
import type { ObjectLook, ObjectSpec } from "../map/map-object.ts";
import type { ProjectSource } from "./project-source.ts";
import { type PointGrid, readFields, readTile } from "./read-fields.ts";
import { numbersOf, pairOf, rawListOf, xyOf } from "./values.ts";

/** Reads an entity as an object. It starts hidden, since its tile is often just an icon for the editor. */
export function readEntity(entity: Fields, id: number, grid: PointGrid, source: ProjectSource): ObjectSpec {
  // Before LDtk 0.8, only the definition had the size and the pivot.
  const definition = source.definitions.entityOf(entity);
  const [width, height] = ["width", "height"].map((side) =>
    Math.max(entity.number(side, definition.number(side, grid.side)), 0),
  );
  const size = new Vec(width, height);
  const pivot = entity.has("__pivot") ? pairOf(entity, "__pivot") : xyOf(definition, "pivot");
  const position = pairOf(entity, "px");
  const bounds = new Rect(position.x - pivot.x * width, position.y - pivot.y * height, width, height);
  const tile = entity.has("__tile") ? readTile(entity.child("__tile"), source) : null;
  const look = tile && lookOf(tile.picture, bounds, pivot, definition);
  const tags = rawListOf(entity, "__tags").filter((tag) => typeof tag === "string");
  return {
    id,
    name: entity.string("iid", ""),
    className: entity.string("__identifier"),
    tags: Object.freeze(tags),
    kind: "rectangle",
    properties: readFields(entity, grid, source),
    position,
    size,
    rotation: 0,
    bounds,
    points: bounds.vertices,
    shapes: bounds.isEmpty ? [] : [bounds],
    visible: false,
    tile,
    lookIn: look ? () => look : undefined,
  };
}

/** Fits an entity's tile to its box as its definition says. */
function lookOf(picture: Picture, box: Rect, pivot: Vec, definition: Fields): ObjectLook {
  const mode = definition.string("tileRenderMode", "FitInside");
  const { width, height } = box;
  if (mode === "Repeat") return panelLook(box, new TiledSprite(picture, { width, height, anchor: "top-left" }));
  if (mode === "NineSlice" && rawListOf(definition, "nineSliceBorders").length > 0) {
    const [up, right, down, left] = numbersOf(definition, "nineSliceBorders", 4).map(Math.round);
    const [top, start] = [clamp(up, 0, picture.height), clamp(left, 0, picture.width)];
    const border = {
      top,
      left: start,
      bottom: clamp(down, 0, picture.height - top),
      right: clamp(right, 0, picture.width - start),
    };
    return panelLook(box, new NineSlice(picture, { border, width, height, anchor: "top-left", fill: "repeat" }));
  }
  const ratios = [width / picture.width, height / picture.height];
  const scale = mode === "FitInside" ? Math.min(...ratios) : mode === "Cover" ? Math.max(...ratios) : 1;
  const size = mode === "Stretch" || mode === "NineSlice" ? box.size : picture.bounds.size.scaled(scale);
  const corner = box.min.add(box.size.subtract(size).scaled(pivot));
  // "Crop" is the older name of "FullSizeCropped".
  const isCropped = ["Cover", "FullSizeCropped", "Crop"].includes(mode) && (size.x > width || size.y > height);
  const options = { width: size.x, height: size.y };
  return {
    bounds: isCropped ? box : new Rect(corner.x, corner.y, size.x, size.y),
    draw(target, x, y) {
      target.save();
      target.translate(x, y);
      if (isCropped) target.clip(box);
      target.drawPicture(picture, corner.x, corner.y, options);
      target.restore();
    },
  };
}

function panelLook(bounds: Rect, panel: Drawable): ObjectLook {
  return {
    bounds,
    draw(target, x, y) {
      target.save();
      target.translate(x + bounds.x, y + bounds.y);
      panel.draw(target);
      target.restore();
    },
  };
}
