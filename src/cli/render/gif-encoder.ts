import { GifWriter } from "../../picture/codecs/gif/writer.ts";
import { Picture } from "../../picture/picture.ts";
import { ArrayStore } from "../../picture/pixel-store.ts";
import { writeWhole } from "../../platform/node/files.ts";
import type { Encoder, FrameFormat } from "./encoder.ts";
import { withCleanUp } from "./interruption.ts";
import { PatchQueue } from "./patch-queue.ts";
import { stretched } from "./scale.ts";
import { Spool } from "./spool.ts";

/** Writes an animated GIF, of which only the latest frames are ever in memory. By default, as many `workers` as help. */
export function gifEncoder(path: string, frames: FrameFormat, workers: number | undefined): Encoder {
  const { size, stretch, framesPerSecond } = frames;
  const gif = new GifWriter();
  const spool = new Spool(path);
  const queue = new PatchQueue((bytes) => spool.write(bytes), workers);
  let added = 0;
  gif.onPatch = (patch) => {
    // Only the file's header is ever there to take, and it comes before every patch.
    spool.write(gif.take());
    queue.add(patch, added / frames.count);
  };
  return {
    add(pixels) {
      added++;
      gif.add(stretched(new Picture(size.x, size.y, { store: new ArrayStore(pixels) }), stretch), 1 / framesPerSecond);
      return undefined;
    },
    finish() {
      const trailer = gif.finish();
      queue.finish();
      spool.write(trailer);
      return withCleanUp(() => writeWhole(path, spool.pieces()));
    },
    close() {
      queue.stop();
      spool.close();
    },
  };
}
