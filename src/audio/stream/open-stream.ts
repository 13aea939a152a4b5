import { HolmError } from "../../error/holm-error.ts";
import { readSoundFile } from "../codecs/decode.ts";
import { emptySound } from "../codecs/errors.ts";
import { MAX_STREAM_LENGTH } from "../codecs/samples.ts";
import { fitsSound, loopPoints } from "../loop-points.ts";
import { SoundStream } from "./sound-stream.ts";
import { StreamDecoder } from "./stream-decoder.ts";

/** Options for `streamed`. Times are in seconds, and are rounded to the nearest sample. */
export interface StreamOptions {
  /** The time that a loop goes back to. The default is the file's own loop start, or else 0. */
  loopStart?: number;
  /** The time at which a loop goes back. The default is the file's own loop end, or else the end of the sound. */
  loopEnd?: number;
}

/**
 * Checks a file's framing and makes a stream of it, without decoding its sound.
 * @throws HolmError with `name` in it, if the file is damaged or cut short, or a loop point is outside the sound.
 */
export function openStream(bytes: Uint8Array, name: string, options: StreamOptions = {}): Promise<SoundStream> {
  return readSoundFile(bytes, name, async (codec, content) => {
    const source = await (await codec.stream()).open(content);
    const { length, sampleRate } = source;
    if (!(length > 0)) throw emptySound();
    if (length > MAX_STREAM_LENGTH) {
      throw new HolmError(
        "too-large",
        `A stream of ${length} samples is past the limit of ${MAX_STREAM_LENGTH}. Make it shorter.`,
      );
    }
    const { start = 0, end = length } = source.loop;
    const loop = loopPoints(options, { start, end }, length, sampleRate);
    if (!fitsSound(loop, length)) {
      const problem = `The file's own loop, from sample ${start} to ${end}, is not a part of its ${length} samples.`;
      throw new HolmError("bad-loop", `${problem} Correct it in the file, or give loopStart and loopEnd to streamed.`);
    }
    return new SoundStream(new StreamDecoder(source, name), sampleRate, loop);
  });
}
