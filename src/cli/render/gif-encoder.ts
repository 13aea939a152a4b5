import { GifWriter } from "../../picture/codecs/gif/writer.ts";
import { Picture } from "../../picture/picture.ts";
import { ArrayStore } from "../../picture/pixel-store.ts";
import { writeWhole } from "../../platform/node/files.ts";
import type { Encoder, FrameFormat } from "./encoder.ts";
import { withCleanUp } from "./interruption.ts";
import { stretched } from "./scale.ts";
import { Spool } from "./spool.ts";

/** Writes an animated GIF, of which only the latest frames are ever in memory. */
export function gifEncoder(path: string, { size, stretch, framesPerSecond }: FrameFormat): Encoder {
  const gif = new GifWriter();
  const spool = new Spool(path);
  return {
    add(pixels) {
      gif.add(stretched(new Picture(size.x, size.y, { store: new ArrayStore(pixels) }), stretch), 1 / framesPerSecond);
      spool.write(gif.take());
      return undefined;
    },
    finish() {
      spool.write(gif.finish());
      return withCleanUp(() => writeWhole(path, spool.pieces()));
    },
    close: () => spool.close(),
  };
}
