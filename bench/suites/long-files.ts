import { decodeAnimation, decodeSound } from "holm";
import sharp from "sharp";
import { apngOf } from "../../test/picture-files.ts";
import { flacOf } from "../../test/sound-files/flac-frames.ts";
import { oggOf, pagesOf } from "../../test/sound-files/ogg-pages.ts";
import { soundFile } from "../../test/sound-files/tones.ts";
import type { Workload } from "../suite.ts";

const FLAC_FRAME = 4096;
const OPUS_FRAME = 960;

/** Decodes a file of 2,000 frames and one of 200. If each frame costs the same however many there are, the ratio is 10. */
function tenfold(
  format: string,
  fileOf: (frames: number) => Uint8Array | Promise<Uint8Array>,
  framesIn: (file: Uint8Array) => Promise<number>,
): Workload {
  return {
    name: `ten times the frames of ${format}`,
    async prepare(scale) {
      const counts = [10, 1].map((times) => times * Math.max(2, Math.ceil(200 * scale)));
      const files = await Promise.all(counts.map(fileOf));
      return {
        contenders: files.map((file, i) => ({ name: counts[i].toLocaleString("en"), run: () => framesIn(file) })),
        verify(results) {
          if (`${results}` !== `${counts}`) throw new Error(`It decoded ${results} frames, not ${counts}.`);
          return undefined;
        },
      };
    },
  };
}

/** 256 opaque pixels that differ from those of the frame before. */
function pixelsOf(frame: number): number[] {
  return Array.from({ length: 4 * 256 }, (_, at) => (at % 4 === 3 ? 255 : (at * 7 + frame * 31) & 255));
}

function apng(frames: number): Uint8Array {
  return apngOf(
    256,
    Array.from({ length: frames }, (_, i) => ({ rgba: pixelsOf(i) })),
  );
}

function webp(frames: number): Promise<Uint8Array> {
  const film = Uint8Array.from(Array.from({ length: frames }, (_, i) => pixelsOf(i)).flat());
  const raw = { width: 16, height: 16 * frames, channels: 4, pageHeight: 16 } as const;
  return sharp(film, { raw }).webp({ lossless: true, effort: 0 }).toBuffer();
}

/** Each frame has no predictor, and a Rice code of 9 bits for each sample. */
function flac(frames: number): Uint8Array {
  const codes = Array.from({ length: FLAC_FRAME }, (_, i): [number, number] => [256 + ((i * 7) & 255), 9]);
  return flacOf({ depth: 16, layout: 0, length: FLAC_FRAME, copies: frames }, [[16, 8], [0, 6], [8, 4], ...codes]);
}

/** Repeats the first packet of a real file, on a page each. The pre-skip comes off the first. */
function opus(frames: number): Uint8Array {
  const [header, tags, page] = pagesOf(soundFile("stereo.opus"));
  const lacing = page.lacing.slice(0, page.lacing.findIndex((size) => size < 255) + 1);
  const body = page.body.subarray(
    0,
    lacing.reduce((sum, size) => sum + size),
  );
  const pages = Array.from({ length: frames }, (_, i) => ({
    ...page,
    flags: 0,
    granule: OPUS_FRAME * (i + 1),
    lacing,
    body,
  }));
  return oggOf([header, tags, ...pages]);
}

async function pictures(file: Uint8Array): Promise<number> {
  return (await decodeAnimation(file)).frames.length;
}

function blocksOf(samples: number): (file: Uint8Array) => Promise<number> {
  return async (file) => Math.ceil((await decodeSound(file)).channels[0].length / samples);
}

export default [
  tenfold("an animated PNG", apng, pictures),
  tenfold("an animated WebP", webp, pictures),
  tenfold("a FLAC", flac, blocksOf(FLAC_FRAME)),
  tenfold("an Opus file", opus, blocksOf(OPUS_FRAME)),
] satisfies Workload[];
