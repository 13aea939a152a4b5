import assert from "node:assert/strict";
import * as fastPng from "fast-png";
import { PNG } from "pngjs";
import sharp from "sharp";
import { decodePicture } from "../../src/assets/pictures/decode.ts";
import { Random } from "../../src/math/random.ts";
import { encodePng } from "../../src/picture/codecs/png/encode.ts";
import { Picture } from "../../src/picture/picture.ts";
import { resized } from "../../src/picture/resize.ts";
import type { Workload } from "../suite.ts";

const SIDE = 2048;
// In levels. With it the file is about half the size of its pixels, as is usual for a photograph.
const GRAIN = 4;

/** Straight RGBA, and how many of its channels a file needs. */
interface Subject {
  side: number;
  rgba: Uint8Array;
  channels: 3 | 4;
}

/** Opaque, with detail at every scale, stronger in brightness than in colour, and a sensor's grain. */
function photo(side: number): Subject {
  const random = new Random(1);
  const sums = new Float32Array(side * side * 4);
  for (let cells = 4, strength = 0.7; cells <= side; cells *= 4, strength *= 0.4) {
    const noise = new Uint8Array(cells * cells * 4).map((_, i) => (i % 4 === 3 ? 255 : random.next() * 256));
    const layer = resized(Picture.fromRgba(cells, cells, noise), side, side).toRgba();
    for (let i = 0; i < sums.length; i++) sums[i] += (layer[i & ~3] * 0.7 + layer[i] * 0.3 - 128) * strength;
  }
  const grain = (): number => random.range(-GRAIN, GRAIN);
  const rgba = new Uint8ClampedArray(sums.length).map((_, i) => (i % 4 === 3 ? 255 : 128 + sums[i] + grain()));
  return { side, rgba: new Uint8Array(rgba.buffer), channels: 3 };
}

/** A sprite sheet: discs and boxes in 32 flat colours, some shaded by a chequer, on a transparent ground. */
function flatArt(side: number): Subject {
  const random = new Random(2);
  const below = (limit: number): number => Math.floor(random.next() * limit);
  const colors = Array.from({ length: 32 }, () => [below(256), below(256), below(256), 255]);
  const rgba = new Uint8Array(side * side * 4);
  for (let shape = 0; shape < (side * side) / 800; shape++) {
    const radius = 3 + below(17);
    const [x, y] = [radius + below(side - 2 * radius), radius + below(side - 2 * radius)];
    const fill = colors[below(32)];
    const shade = shape % 5 === 0 ? colors[below(32)] : fill;
    for (let v = -radius; v < radius; v++) {
      for (let u = -radius; u < radius; u++) {
        if (shape % 2 === 0 && u * u + v * v >= radius * radius) continue;
        rgba.set((u + v) & 1 ? fill : shade, ((y + v) * side + x + u) * 4);
      }
    }
  }
  return { side, rgba, channels: 4 };
}

/** The samples without the channels that a file does not need. */
function stored({ rgba, channels }: Subject): Uint8Array {
  return channels === 4 ? rgba : rgba.filter((_, i) => i % 4 < 3);
}

function assertSame(actual: unknown, expected: Uint8Array, who: string): void {
  assert(
    ArrayBuffer.isView(actual) &&
      Buffer.from(expected).equals(new Uint8Array(actual.buffer, actual.byteOffset, actual.byteLength)),
    `${who} differs`,
  );
}

function workloads(name: string, make: (side: number) => Subject): Workload[] {
  const subjectAt = (scale: number): Subject => make(Math.max(40, Math.round(SIDE * scale)));
  return [
    {
      name: `decode ${name}`,
      async prepare(scale) {
        const subject = subjectAt(scale);
        const { side, rgba, channels } = subject;
        // Written by none of the contenders, with a filter chosen for each row, as paint programs do.
        const raw = { width: side, height: side, channels };
        const file = await sharp(stored(subject), { raw }).png({ adaptiveFiltering: true }).toBuffer();
        return {
          contenders: [
            { name: "holm", run: async () => (await decodePicture(file)).pixels },
            { name: "pngjs", run: () => PNG.sync.read(file).data },
            { name: "fast-png", run: () => fastPng.decode(file).data },
          ],
          verify([holm, pngjs, fast]) {
            assertSame(holm, rgba, "holm");
            assertSame(pngjs, rgba, "pngjs");
            assertSame(fast, stored(subject), "fast-png");
            return `${Math.round(file.length / 1000)} KB`;
          },
        };
      },
    },
    {
      name: `encode ${name}`,
      prepare(scale) {
        const subject = subjectAt(scale);
        const { side, rgba, channels } = subject;
        const picture = Picture.fromRgba(side, side, rgba);
        // The peers are given the samples in just the form that the file needs; holm works that out as it is timed.
        const data = stored(subject);
        const png = Object.assign(new PNG({ width: side, height: side }), { data: Buffer.from(data) });
        const colorType = channels === 4 ? 6 : 2;
        const options = { colorType, inputColorType: colorType, inputHasAlpha: channels === 4 } as const;
        const contenders = [
          { name: "holm", run: () => encodePng(picture) },
          { name: "pngjs", run: () => PNG.sync.write(png, { ...options }) },
          { name: "fast-png", run: () => fastPng.encode({ width: side, height: side, data, channels }) },
        ];
        return {
          contenders,
          async verify(files) {
            const sizes = [];
            for (const [i, file] of files.entries()) {
              assert(file instanceof Uint8Array);
              assertSame(await sharp(file).raw().toBuffer(), data, contenders[i].name);
              sizes.push(`${contenders[i].name} ${Math.round(file.length / 1000)} KB`);
            }
            return sizes.join(", ");
          },
        };
      },
    },
  ];
}

export default [...workloads("a 2048 × 2048 photo", photo), ...workloads("2048 × 2048 flat art", flatArt)];
