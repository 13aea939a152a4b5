import { embeddedModule } from "../../wasm/embedded-module.ts";
import type { Block, BlockSource } from "./block-source.ts";
import { corruptSound } from "./errors.ts";
import { copyFrame, decodeFrame, type Minimp3, newDecoder, readLayout } from "./mp3.ts";
import { MP3_DECODER_BINARY } from "./mp3-decoder-binary.ts";
import type { Frame } from "./mp3-frames.ts";

/** A frame's data can begin this many bytes back, in the spare room of earlier frames: the bit reservoir. */
const MAX_RESERVOIR = 511;
/** The overlap of the transform and the history of the filter bank reach this many frames back. */
const OVERLAP_FRAMES = 2;
/** The decoder does not report a bad frame, but leaves its output untouched. No music holds this level for a frame. */
const UNWRITTEN = 0x7abc;

export async function open(bytes: Uint8Array): Promise<BlockSource> {
  const module = await embeddedModule(MP3_DECODER_BINARY);
  const { frames, sampleRate, channelCount, trimStart, length, endsEarly } = readLayout(bytes);
  if (endsEarly) throw corruptSound("MP3", "it is cut short in the middle of a frame");
  const frameLength = frames[0].length;
  const scratch = Array.from({ length: channelCount }, () => new Float32Array(frameLength));
  let decoder: Minimp3 | null = null;
  /** The index of the frame that the decoder's state is right for. */
  let next = -1;

  const decodeAt = (index: number): Block["channels"] => {
    decoder ??= newDecoder(module);
    if (index !== next) {
      decoder.decoder_init();
      const first = Math.max(0, reservoirStart(frames, index - OVERLAP_FRAMES));
      for (let i = first; i < index; i++) decodeFrame(decoder, bytes, frames[i]);
    }
    next = index + 1;
    const pcm = decodeFrame(decoder, bytes, frames[index], UNWRITTEN);
    if (pcm.every((sample) => sample === UNWRITTEN)) {
      // The first frames of a file that was cut from a longer one lack their reservoir. They are silent, not damaged.
      if (reservoirStart(frames, index) >= 0) return null;
      pcm.fill(0);
    }
    copyFrame(pcm, frames[index], scratch, 0);
    return scratch;
  };

  const blockAt = (at: number): Block => {
    const index = Math.floor((at + trimStart) / frameLength);
    const start = index * frameLength - trimStart;
    const end = start + frameLength;
    try {
      return { start, end, channels: decodeAt(index) };
    } catch {
      [decoder, next] = [null, -1];
      return { start, end, channels: null };
    }
  };
  return { sampleRate, channelCount, length, loop: {}, blockAt };
}

/** The index of the earliest frame that can hold data of the frame at `index`. It is negative if that is before the file. */
function reservoirStart(frames: readonly Frame[], index: number): number {
  let first = index;
  for (let held = 0; held < MAX_RESERVOIR && --first >= 0; ) {
    const { size, length } = frames[first];
    // A header, a checksum and the side information of two channels, which is longer in MPEG 1, come before the data.
    held += size - (length === 1152 ? 38 : 23);
  }
  return first;
}
