import { Canvas, decodePicture, Picture } from "holm";
import sharp from "sharp";
import { errorsOf } from "../../test/corpus/compare.ts";
import { ball, places } from "../renderers/scenes.ts";
import type { Workload } from "../suite.ts";

export default [
  {
    name: "decoding 2048 × 2048",
    async prepare(scale) {
      const side = Math.ceil(2048 * Math.sqrt(scale));
      const [canvas, sprite] = [new Canvas(side, side), ball(48)];
      canvas.scale(side / 1280, side / 720);
      for (const { x, y } of places(4000)) canvas.drawPicture(sprite, x - 24, y - 24, { filter: "linear" });
      const file = await sharp(canvas.toRgba(), { raw: { width: side, height: side, channels: 4 } })
        .jpeg({ quality: 90 })
        .toBuffer();
      return {
        contenders: [
          { name: "holm", run: () => decodePicture(file) },
          { name: "sharp", run: () => sharp(file).ensureAlpha().raw().toBuffer() },
        ],
        verify([ours, theirs]) {
          if (!(ours instanceof Picture && theirs instanceof Uint8Array)) throw new Error("A decoder gave nothing.");
          const { mean } = errorsOf(ours, Picture.fromRgba(side, side, theirs));
          if (mean > 1) throw new Error(`The pictures differ by ${mean}.`);
          return `mean error ${mean.toFixed(2)}`;
        },
      };
    },
  },
] satisfies Workload[];
