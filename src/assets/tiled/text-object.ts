import { transformedShape } from "../../collision/transformed-shape.ts";
import { Color } from "../../color/color.ts";
import { messageOf } from "../../error/holm-error.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { measureText } from "../../text/draw-text.ts";
import { Label } from "../../text/label.ts";
import type { TextStyle } from "../../text/text-style.ts";
import type { Fields } from "../fields.ts";
import type { MapLoading } from "../map/map-loading.ts";
import type { ObjectLook } from "../map/map-object.ts";
import type { TileMap } from "../map/tile-map.ts";
import type { Outline } from "./object-outline.ts";
import { colorOf } from "./properties.ts";

/** How far italic text leans, for each pixel of its height. */
const SLANT = 0.2;
const MAX_SIZE = 4096;
const ALIGNMENTS = { left: 0, justify: 0, top: 0, center: 0.5, right: 1, bottom: 1 };

/**
 * Returns the function that lays a text object out in a map's fonts. A style that cannot be read does not stop the map,
 * since the game may want only the words.
 */
export function textLook(text: Fields, outline: Outline, loading: MapLoading): (map: TileMap) => ObjectLook {
  try {
    return styledLook(text, outline);
  } catch (error) {
    loading.warn("text styles", `${messageOf(error)} The text is drawn in the default style.`);
    return styledLook(text.nested({ text: text.string("text", "") }, "text"), outline);
  }
}

function styledLook(text: Fields, { position, size: box, rotation }: Outline): (map: TileMap) => ObjectLook {
  const [content, family] = [text.string("text", ""), text.string("fontfamily", "sans-serif")];
  // Qt gives -1 for the size of a font that was chosen in points.
  const given = text.number("pixelsize", 16);
  const size = given >= 1 ? Math.min(given, MAX_SIZE) : 16;
  const color = colorOf(text, "color") ?? Color.black;
  const [wraps, isBold, isItalic, isUnderlined, isStruck] = ["wrap", "bold", "italic", "underline", "strikeout"].map(
    (name) => text.boolean(name),
  );
  const across = ALIGNMENTS[text.choice("halign", ["left", "center", "right", "justify"])];
  const down = ALIGNMENTS[text.choice("valign", ["top", "center", "bottom"])];
  const place = Matrix.identity.rotated(rotation).moved(position);
  const lean = isItalic ? SLANT : 0;
  const thickness = Math.max(Math.round(size / 16), 1);
  const rules = [isUnderlined && thickness, isStruck && -Math.round(size / 3)].filter((y) => y !== false);

  return ({ fonts }) => {
    const font = Object.hasOwn(fonts, family) ? fonts[family] : undefined;
    const style: TextStyle = { font, size, color, weight: isBold ? 700 : undefined };
    const block = measureText(content, { ...style, maxWidth: wraps && box.x > 0 ? box.x : undefined });
    const top = Math.round((box.y - block.height) * down);
    // Each line is a label of its own, so that it leans about its own baseline.
    const lines = block.lines.map(({ text: line, bounds: { width }, baseline }) => ({
      label: new Label(line, { ...style, anchor: "baseline-left" }),
      matrix: new Matrix(1, 0, -lean, 1, Math.round((box.x - width) * across), top + baseline).chained(place),
      rules: rules.map((y) => new Rect(0, y, width, thickness)),
    }));
    const covered = new Rect(
      (box.x - block.widest) * across - size,
      top - size,
      block.widest + 2 * size,
      block.height + 2 * size,
    );
    return {
      bounds: transformedShape(covered, place).bounds,
      draw(target, x, y) {
        for (const { label, matrix, rules } of lines) {
          target.save();
          target.translate(x, y);
          target.transform(matrix);
          label.draw(target);
          for (const rule of rules) target.fill(rule, color);
          target.restore();
        }
      },
    };
  };
}
