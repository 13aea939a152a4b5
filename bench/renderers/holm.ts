import { Canvas, Color, Gradient, Path, rect } from "holm";
import { GROUND, type Renderer } from "./renderer.ts";

export function holmRenderer(width: number, height: number): Renderer & { canvas: Canvas } {
  const canvas = new Canvas(width, height);
  return {
    name: "holm",
    canvas,
    reset: () => canvas.clear(GROUND),
    finish: () => void canvas.getPixel(0, 0),
    pixels: () => canvas.toRgba(),
    sprites(picture, places, { linear, opacity, blend }) {
      const options = { filter: linear ? "linear" : "nearest", opacity, blend } as const;
      const [left, top] = [-picture.width / 2, -picture.height / 2];
      return () => {
        for (const { x, y, angle, scale } of places) {
          if (angle === 0 && scale === 1) {
            canvas.drawPicture(picture, x + left, y + top, options);
            continue;
          }
          canvas.save();
          canvas.translate(x, y);
          canvas.rotate(angle);
          canvas.scale(scale);
          canvas.drawPicture(picture, left, top, options);
          canvas.restore();
        }
      };
    },
    marks(marks, scale) {
      const ready = marks.map(({ data, color, stroke }) => ({
        path: Path.parse(data),
        color: Color.from(color),
        stroke,
      }));
      return () => {
        canvas.save();
        canvas.scale(scale);
        for (const { path, color, stroke } of ready) {
          if (stroke) canvas.stroke(path, color, stroke);
          else canvas.fill(path, color);
        }
        canvas.restore();
      };
    },
    washes(washes) {
      const ready = washes.map(({ box, radial, colors }) => {
        const area = rect(...box);
        const paint = radial
          ? Gradient.radial(area.center, area.width / 2, colors)
          : Gradient.linear(area.min, area.max, colors);
        return { area, paint };
      });
      return () => {
        for (const { area, paint } of ready) canvas.fill(area, paint);
      };
    },
  };
}
