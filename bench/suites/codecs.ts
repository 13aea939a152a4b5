import { Canvas, decodePicture, encodeJpeg, Picture } from "holm";
import sharp from "sharp";
import { errorsOf } from "../../test/corpus/compare.ts";
import { bytesHeldBy } from "../held.ts";
import { ball, places } from "../renderers/scenes.ts";
import type { Workload } from "../suite.ts";

/** An opaque square that is 2048 pixels a side at full scale. */
function artwork(scale: number): { picture: Picture; input: () => ReturnType<typeof sharp> } {
  const side = Math.ceil(2048 * Math.sqrt(scale));
  const [canvas, sprite] = [new Canvas(side, side), ball(48)];
  canvas.clear("black");
  canvas.scale(side / 1280, side / 720);
  for (const { x, y } of places(4000)) canvas.drawPicture(sprite, x - 24, y - 24, { filter: "linear" });
  const rgba = canvas.toRgba();
  const input = (): ReturnType<typeof sharp> => sharp(rgba, { raw: { width: side, height: side, channels: 4 } });
  return { picture: Picture.fromRgba(side, side, rgba), input };
}

function bytesOf(result: unknown): Uint8Array {
  if (!ArrayBuffer.isView(result)) throw new Error("A codec gave no bytes.");
  return new Uint8Array(result.buffer, result.byteOffset, result.byteLength);
}

function decoding(kind: "baseline" | "progressive"): Workload {
  return {
    name: `decoding a ${kind} JPEG of 2048 × 2048 to RGBA`,
    async prepare(scale) {
      const { picture, input } = artwork(scale);
      const file = await input()
        .jpeg({ quality: 90, progressive: kind === "progressive" })
        .toBuffer();
      return {
        contenders: [
          { name: "holm", run: async () => (await decodePicture(file)).toRgba() },
          { name: "sharp", run: () => sharp(file).ensureAlpha().raw().toBuffer() },
        ],
        verify(results) {
          const [ours, theirs] = results.map((rgba) => Picture.fromRgba(picture.width, picture.height, bytesOf(rgba)));
          const { mean } = errorsOf(ours, theirs);
          if (mean > 1) throw new Error(`The pictures differ by ${mean}.`);
          return `mean error ${mean.toFixed(2)}`;
        },
      };
    },
  };
}

const encoding: Workload = {
  name: "encoding a JPEG of 2048 × 2048",
  prepare(scale) {
    const { picture, input } = artwork(scale);
    return {
      contenders: [
        { name: "holm", run: () => encodeJpeg(picture, { quality: 0.9 }) },
        { name: "sharp", run: () => input().jpeg({ quality: 90, chromaSubsampling: "4:4:4" }).toBuffer() },
      ],
      async verify(results) {
        const files = results.map(bytesOf);
        const pixels = await Promise.all(files.map((file) => sharp(file).ensureAlpha().raw().toBuffer()));
        const errors = pixels.map(
          (rgba) => errorsOf(Picture.fromRgba(picture.width, picture.height, rgba), picture).mean,
        );
        if (errors[0] > 1.05 * errors[1]) throw new Error(`The mean errors are ${errors.join(" and ")}.`);
        return files
          .map((file, i) => `${Math.round(file.length / 1024)} KB off by ${errors[i].toFixed(2)}`)
          .join(" and ");
      },
    };
  },
};

/** The bytes that a writer holds after some frames. */
function heldAfter(frames: number): number {
  const script = `import { Canvas, circle, GifWriter } from "holm";
    const screen = new Canvas(320, 200);
    globalThis.gif = new GifWriter();
    for (let i = 0; i < ${frames}; i++) {
      screen.clear("navy");
      screen.fill(circle(i % 320, 99, 40), "gold");
      gif.add(screen, 0.02);
      gif.take();
    }`;
  return bytesHeldBy("GifWriter", script);
}

const recording: Workload = {
  name: "recording a GIF of 320 × 200",
  prepare: (scale) => ({
    once: true,
    contenders: [100, 2000]
      .map((frames) => Math.ceil(frames * scale))
      .map((frames) => ({ name: `${frames} frames`, run: () => heldAfter(frames) })),
    verify(results) {
      const [few, many] = results.map((bytes) => Math.round(Number(bytes) / 1024));
      if (!(many < 1.01 * few)) throw new Error(`The writer grew from ${few} KB to ${many} KB.`);
      return `holds ${few} KB and ${many} KB`;
    },
  }),
};

export default [decoding("baseline"), decoding("progressive"), encoding, recording] satisfies Workload[];
