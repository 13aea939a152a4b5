import { readFileSync } from "node:fs";
import { GlobalFonts } from "@napi-rs/canvas";
import { decodeFont, drawText, LayerStack, measureText, Random, Triangles, Vec, vec } from "holm";
import { type CanvasKitRenderer, canvasKitRenderer, made, premultipliedImage } from "../renderers/canvaskit.ts";
import { correlation, drawingContest, framesContest, HEIGHT, WIDTH } from "../renderers/contest.ts";
import { holmRenderer } from "../renderers/holm.ts";
import { nativeSkiaRenderer } from "../renderers/native-skia.ts";
import { ball, places, veil } from "../renderers/scenes.ts";
import type { Contest, Workload } from "../suite.ts";

const MIDDLE = { x: WIDTH / 2, y: HEIGHT / 2, angle: 0, scale: 1 };

async function allRenderers(): Promise<
  [ReturnType<typeof holmRenderer>, ReturnType<typeof nativeSkiaRenderer>, CanvasKitRenderer]
> {
  return [holmRenderer(WIDTH, HEIGHT), nativeSkiaRenderer(WIDTH, HEIGHT), await canvasKitRenderer(WIDTH, HEIGHT)];
}

/** Lines of 100 letters in all, in words that with `changing` are new in every frame. */
async function glyphs(scale: number, changing: boolean): Promise<Contest> {
  const bytes = readFileSync(new URL("../../examples/text/assets/atkinson-hyperlegible.woff", import.meta.url));
  const [holm, skia, wasm] = await allRenderers();
  const style = { font: await decodeFont(bytes), size: 10 };
  const rise = measureText("", style).lines[0].baseline;
  GlobalFonts.register(bytes, "Benchmark");
  const font = new wasm.kit.Font(
    made(wasm.kit.Typeface.MakeTypefaceFromData(Uint8Array.from(bytes).buffer)),
    style.size,
  );
  font.setSubpixel(true);
  font.setLinearMetrics(true);
  font.setHinting(wasm.kit.FontHinting.None);
  const paint = new wasm.kit.Paint();
  paint.setColor(wasm.kit.WHITE);
  const random = new Random("words");
  // CanvasKit's drawText does not kern, so only words with no kerning in them are used.
  const widthOf = (text: string): number => measureText(text, style).width;
  const word = (): string => {
    const letters = Array.from({ length: 5 }, () => random.pick([..."abdehimnopqsu"]));
    const kerning = letters.reduce((sum, letter) => sum - widthOf(letter), widthOf(letters.join("")));
    return Math.abs(kerning) < 1e-9 ? letters.join("") : word();
  };
  const pages = Array.from({ length: changing ? 16 : 1 }, () =>
    Array.from({ length: Math.ceil(100 * scale) }, () => Array.from({ length: 20 }, word).join(" ")),
  );
  const frame = (draw: (line: string, x: number, baseline: number) => void): (() => void) & { count: number } => {
    const next = (): void => {
      for (const [i, line] of pages[next.count++ % pages.length].entries())
        draw(line, 640 * (i % 2), 14 + 14 * (i >> 1));
    };
    next.count = 0;
    return next;
  };
  const frames = [
    frame((line, x, y) => drawText(holm.canvas, line, x, y - rise, style)),
    frame((line, x, y) => skia.context.fillText(line, x, y)),
    frame((line, x, y) => wasm.canvas.drawText(line, x, y, paint, font)),
  ];
  const skiaFrame = (): void => {
    Object.assign(skia.context, { font: `${style.size}px Benchmark`, fillStyle: "white" });
    frames[1]();
  };
  const contest = framesContest([
    [holm, frames[0]],
    [skia, skiaFrame],
    [wasm, frames[2]],
  ]);
  return {
    ...contest,
    verify() {
      for (const [i, contender] of contest.contenders.entries()) {
        frames[i].count = 0;
        contender.before?.();
        contender.run();
      }
      // Skia thickens light text on purpose, so it is where the ink lies that is compared, not how much there is.
      const likeness = [skia, wasm].map((peer) => correlation(holm.pixels(), peer.pixels()));
      const remark = `correlation ${likeness.map((each) => each.toFixed(2)).join(", ")}`;
      if (!likeness.every((each) => each > 0.9)) throw new Error(`The pictures differ: ${remark}.`);
      return remark;
    },
  };
}

export default [
  ...[false, true].map((radial) => ({
    name: `a full-screen ${radial ? "radial" : "linear"} gradient`,
    prepare: () =>
      drawingContest((renderer) =>
        renderer.washes([{ box: [0, 0, WIDTH, HEIGHT], radial, colors: ["#ff4060", "#ffe060", "#2060ff"] }]),
      ),
  })),
  ...(["atop", "plus", "multiply", "screen", "difference"] as const).map((blend) => ({
    name: `2,000 sprites, ${blend}`,
    prepare: (scale: number) =>
      drawingContest((renderer) => renderer.sprites(ball(32), places(2000 * scale), { blend })),
  })),
  {
    name: "a full screen, bit-xor",
    prepare() {
      const [{ canvas, reset }, picture] = [holmRenderer(WIDTH, HEIGHT), veil().converted("ycbcr")];
      const twice = (blend: "bit-xor" | "over") => () => {
        for (let i = 0; i < 2; i++) canvas.drawPicture(picture, 0, 0, { blend });
        return canvas.getPixel(99, 99);
      };
      return {
        contenders: (["bit-xor", "over"] as const).map((blend) => ({
          name: `holm, ${blend} twice`,
          before: reset,
          run: twice(blend),
        })),
        verify([undone]) {
          reset();
          if (`${undone}` !== `${canvas.getPixel(99, 99)}`) throw new Error("A second xor did not undo the first.");
          return "no peer has it";
        },
      };
    },
  },
  {
    name: "10,000 textured triangles",
    async prepare(scale) {
      const [holm, , wasm] = await allRenderers();
      const picture = ball(32);
      const corners = [vec(16, 1), vec(31, 28), vec(1, 28)];
      const triangles = new Triangles(
        places(10_000 * scale, { turned: true }).flatMap(({ x, y, angle }) =>
          corners.map((corner) => ({ position: corner.rotated(angle).add(new Vec(x, y)), picturePosition: corner })),
        ),
      );
      const { kit } = wasm;
      const vertices = kit.MakeVertices(
        kit.VertexMode.Triangles,
        Float32Array.from(triangles.positions),
        triangles.picturePositions,
      );
      const paint = new kit.Paint();
      paint.setShader(
        premultipliedImage(kit, picture).makeShaderOptions(
          kit.TileMode.Clamp,
          kit.TileMode.Clamp,
          kit.FilterMode.Nearest,
          kit.MipmapMode.None,
        ),
      );
      return framesContest([
        [holm, () => holm.canvas.drawTriangles(triangles, { picture })],
        [wasm, () => wasm.canvas.drawVertices(vertices, kit.BlendMode.Modulate, paint)],
      ]);
    },
  },
  { name: "10,000 glyphs", prepare: (scale) => glyphs(scale, false) },
  { name: "10,000 glyphs, new words each frame", prepare: (scale) => glyphs(scale, true) },
  {
    name: "four full-screen layers",
    async prepare() {
      const [holm, ...peers] = await allRenderers();
      const stack = new LayerStack(WIDTH, HEIGHT);
      const pictures = [veil(), veil(), veil(), veil()];
      for (const picture of pictures) stack.add(picture, { opacity: 0.8 });
      const entries: Parameters<typeof framesContest>[0] = [[holm, () => stack.draw(holm.canvas)]];
      for (const peer of peers) {
        const layers = await Promise.all(pictures.map((picture) => peer.sprites(picture, [MIDDLE], { opacity: 0.8 })));
        entries.push([peer, () => layers.map((draw) => draw())]);
      }
      return framesContest(entries);
    },
  },
] satisfies Workload[];
