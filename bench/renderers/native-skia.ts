import { createCanvas, loadImage, Path2D, type SKRSContext2D } from "@napi-rs/canvas";
import { encodePng } from "holm";
import { GROUND, type Renderer } from "./renderer.ts";

const OPERATIONS = {
  over: "source-over",
  atop: "source-atop",
  plus: "lighter",
  multiply: "multiply",
  screen: "screen",
  difference: "difference",
} as const;

export function nativeSkiaRenderer(width: number, height: number): Renderer & { context: SKRSContext2D } {
  const context = createCanvas(width, height).getContext("2d");
  return {
    name: "@napi-rs/canvas",
    context,
    reset() {
      context.reset();
      context.fillStyle = GROUND;
      context.fillRect(0, 0, width, height);
    },
    // It only records calls until a pixel is read.
    finish: () => void context.getImageData(0, 0, 1, 1),
    pixels: () => context.getImageData(0, 0, width, height).data,
    async sprites(picture, places, { linear = false, opacity = 1, blend = "over" }) {
      const image = await loadImage(Buffer.from(encodePng(picture)));
      const [left, top] = [-picture.width / 2, -picture.height / 2];
      return () => {
        context.imageSmoothingEnabled = linear;
        context.imageSmoothingQuality = "low";
        context.globalAlpha = opacity;
        context.globalCompositeOperation = OPERATIONS[blend];
        for (const { x, y, angle, scale } of places) {
          if (angle === 0 && scale === 1) {
            context.drawImage(image, x + left, y + top);
            continue;
          }
          // One call in place of five, as each crosses into native code.
          const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
          context.setTransform(cos, sin, -sin, cos, x, y);
          context.drawImage(image, left, top);
        }
        context.resetTransform();
      };
    },
    marks(marks, scale) {
      const ready = marks.map((mark) => ({ ...mark, path: new Path2D(mark.data) }));
      return () => {
        context.setTransform(scale, 0, 0, scale, 0, 0);
        context.miterLimit = 4;
        let last: (typeof marks)[number]["stroke"];
        for (const { path, color, stroke } of ready) {
          if (!stroke) {
            context.fillStyle = color;
            context.fill(path);
            continue;
          }
          if (stroke.width !== last?.width) context.lineWidth = stroke.width;
          if (stroke.cap !== last?.cap) context.lineCap = stroke.cap;
          if (stroke.join !== last?.join) context.lineJoin = stroke.join;
          last = stroke;
          context.strokeStyle = color;
          context.stroke(path);
        }
      };
    },
    washes(washes) {
      const ready = washes.map(({ box, radial, colors }) => {
        const [x, y, w, h] = box;
        const paint = radial
          ? context.createRadialGradient(x + w / 2, y + h / 2, 0, x + w / 2, y + h / 2, w / 2)
          : context.createLinearGradient(x, y, x + w, y + h);
        for (const [i, color] of colors.entries()) paint.addColorStop(i / (colors.length - 1), color);
        return { box, paint };
      });
      return () => {
        for (const { box, paint } of ready) {
          context.fillStyle = paint;
          context.fillRect(...box);
        }
      };
    },
  };
}
