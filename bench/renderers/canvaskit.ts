import { createRequire } from "node:module";
import type { Canvas, CanvasKit, Image, Paint } from "canvaskit-wasm";
import type { Picture } from "holm";
import { GROUND, type Renderer } from "./renderer.ts";

let loading: Promise<CanvasKit> | undefined;

export type CanvasKitRenderer = Renderer & { kit: CanvasKit; canvas: Canvas };

export async function canvasKitRenderer(width: number, height: number): Promise<CanvasKitRenderer> {
  loading ??= createRequire(import.meta.url)("canvaskit-wasm")();
  const kit = made(await loading);
  const layout = { width, height, colorType: kit.ColorType.RGBA_8888, colorSpace: kit.ColorSpace.SRGB };
  // MakeSurface would give it straight alpha, which Skia draws on much more slowly.
  const storage = kit.Malloc(Uint8Array, 4 * width * height);
  const surface = made(kit.MakeRasterDirectSurface({ ...layout, alphaType: kit.AlphaType.Premul }, storage, 4 * width));
  const canvas = surface.getCanvas();
  const { SrcOver, SrcATop, Plus, Multiply, Screen, Difference } = kit.BlendMode;
  const modes = {
    over: SrcOver,
    atop: SrcATop,
    plus: Plus,
    multiply: Multiply,
    screen: Screen,
    difference: Difference,
  };
  const smoothPaint = (): Paint => {
    const paint = new kit.Paint();
    paint.setAntiAlias(true);
    return paint;
  };
  return {
    name: "canvaskit-wasm",
    kit,
    canvas,
    reset: () => canvas.clear(kit.parseColorString(GROUND)),
    finish: () => surface.flush(),
    pixels: () => Uint8Array.from(made(canvas.readPixels(0, 0, { ...layout, alphaType: kit.AlphaType.Unpremul }))),
    sprites(picture, places, { linear, opacity = 1, blend = "over" }) {
      const image = premultipliedImage(kit, picture);
      const filter = linear ? kit.FilterMode.Linear : kit.FilterMode.Nearest;
      const paint = new kit.Paint();
      paint.setAlphaf(opacity);
      paint.setBlendMode(modes[blend]);
      const [left, top] = [-picture.width / 2, -picture.height / 2];
      return () => {
        for (const { x, y, angle, scale } of places) {
          if (angle === 0 && scale === 1) {
            canvas.drawImageOptions(image, x + left, y + top, filter, kit.MipmapMode.None, paint);
            continue;
          }
          const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
          canvas.save();
          canvas.concat([cos, -sin, x, sin, cos, y, 0, 0, 1]);
          canvas.drawImageOptions(image, left, top, filter, kit.MipmapMode.None, paint);
          canvas.restore();
        }
      };
    },
    marks(marks, scale) {
      const caps = { butt: kit.StrokeCap.Butt, round: kit.StrokeCap.Round, square: kit.StrokeCap.Square };
      const joins = { miter: kit.StrokeJoin.Miter, round: kit.StrokeJoin.Round, bevel: kit.StrokeJoin.Bevel };
      const ready = marks.map(({ data, color, stroke }) => {
        const paint = smoothPaint();
        paint.setColor(kit.parseColorString(color));
        if (stroke) {
          paint.setStyle(kit.PaintStyle.Stroke);
          paint.setStrokeWidth(stroke.width);
          paint.setStrokeCap(caps[stroke.cap]);
          paint.setStrokeJoin(joins[stroke.join]);
        }
        return { path: made(kit.Path.MakeFromSVGString(data)), paint };
      });
      return () => {
        canvas.save();
        canvas.scale(scale, scale);
        for (const { path, paint } of ready) canvas.drawPath(path, paint);
        canvas.restore();
      };
    },
    washes(washes) {
      const ready = washes.map(({ box: [x, y, w, h], radial, colors }) => {
        const stops = colors.map((color) => kit.parseColorString(color));
        const paint = smoothPaint();
        paint.setShader(
          radial
            ? kit.Shader.MakeRadialGradient([x + w / 2, y + h / 2], w / 2, stops, null, kit.TileMode.Clamp)
            : kit.Shader.MakeLinearGradient([x, y], [x + w, y + h], stops, null, kit.TileMode.Clamp),
        );
        return { box: kit.XYWHRect(x, y, w, h), paint };
      });
      return () => {
        for (const { box, paint } of ready) canvas.drawRect(box, paint);
      };
    },
  };
}

/** CanvasKit reports a failure by giving nothing. */
export function made<Thing>(thing: Thing | null | undefined): Thing {
  if (!thing) throw new Error("CanvasKit could not make something that the benchmark needs.");
  return thing;
}

/** A decoded image would have straight alpha, which Skia draws many times more slowly. */
export function premultipliedImage(kit: CanvasKit, picture: Picture): Image {
  const { width, height, pixels } = picture.converted("rgba");
  const layout = {
    colorType: kit.ColorType.RGBA_8888,
    colorSpace: kit.ColorSpace.SRGB,
    alphaType: kit.AlphaType.Premul,
  };
  return made(kit.MakeImage({ width, height, ...layout }, Uint8Array.from(pixels), 4 * width));
}
