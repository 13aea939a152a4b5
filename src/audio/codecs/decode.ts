import { HolmError, messageOf } from "../../error/holm-error.ts";
import { plainBytes } from "../../error/plain-bytes.ts";
import { Sound } from "../sound.ts";
import type { BlockSource } from "./block-source.ts";
import { truncatedSound } from "./errors.ts";
import { skipId3 } from "./id3.ts";
import { latin1 } from "./latin1.ts";
import { MAX_SAMPLES, type Samples } from "./samples.ts";

/** The first pages of all the streams of an Ogg file come before any other, and this many bytes hold a dozen. */
const SNIFF_LENGTH = 1024;

/** The two ways to read a format. Each is imported when a file first needs it, so a game downloads only what it uses. */
interface Codec {
  whole(): Promise<{ decode(bytes: Uint8Array, maxSamples: number): Samples | Promise<Samples> }>;
  stream(): Promise<{ open(bytes: Uint8Array): BlockSource | Promise<BlockSource> }>;
}

/** Options for `decodeSound`. */
export interface DecodeSoundOptions {
  /** The file's name, for use in error messages. */
  name?: string;
  /** The maximum number of samples, summed over all channels. A longer file is refused. The default is 2^28. */
  maxSamples?: number;
}

/**
 * Decodes a WAV, Ogg Vorbis, Opus, FLAC or MP3 file, to the same samples on every platform. The format is detected from
 * the contents. A file with more than two channels is mixed down to mono.
 * @throws HolmError if the file is damaged, is in another format, or has more than `maxSamples` samples.
 */
export async function decodeSound(bytes: Uint8Array | ArrayBuffer, options: DecodeSoundOptions = {}): Promise<Sound> {
  const { channels, sampleRate } = await decodeSamples(bytes, options);
  if (channels.length <= 2) return new Sound(channels, sampleRate);
  // Each format orders surround channels differently. Averaging keeps all of them, whatever the order.
  const mean = new Float32Array(channels[0].length);
  for (const channel of channels) for (let i = 0; i < mean.length; i++) mean[i] += channel[i] / channels.length;
  return new Sound([mean], sampleRate);
}

export function decodeSamples(bytes: Uint8Array | ArrayBuffer, options: DecodeSoundOptions = {}): Promise<Samples> {
  const { name, maxSamples = MAX_SAMPLES } = options;
  return readSoundFile(bytes, name, async (codec, content) => {
    if (!(maxSamples >= 0)) {
      throw new HolmError("bad-option", `maxSamples cannot be ${maxSamples}. Give a number of samples.`);
    }
    return (await codec.whole()).decode(content, maxSamples);
  });
}

/** Calls `read` with a file's codec and its bytes after any tags. Every failure becomes a `HolmError` with `name` in it. */
export async function readSoundFile<Result>(
  file: Uint8Array | ArrayBuffer,
  name: string | undefined,
  read: (codec: Codec, bytes: Uint8Array) => Promise<Result>,
): Promise<Result> {
  try {
    const whole = plainBytes(file, "A sound");
    // Tag editors put ID3 tags in front of files of any format, not only MP3.
    const start = skipId3(whole, 0);
    if (start > 0 && start >= whole.length) throw truncatedSound("MP3");
    const bytes = whole.subarray(start);
    return await read(codecFor(latin1(bytes, 0, SNIFF_LENGTH)), bytes);
  } catch (thrown) {
    const error =
      thrown instanceof HolmError
        ? thrown
        : new HolmError("no-decoder", `The decoder is not available: ${messageOf(thrown)}`, { cause: thrown });
    if (name === undefined) throw error;
    throw new HolmError(error.code, `Cannot read "${name}". ${error.message}`, { cause: error.cause });
  }
}

function codecFor(head: string): Codec {
  if (/^RIFF(?:.{4}WAVE|.{0,7}$)/s.test(head)) {
    return { whole: () => import("./wav.ts"), stream: () => import("./wav-stream.ts") };
  }
  const isOgg = head.startsWith("OggS");
  // A stream's first page has a header of 28 bytes, and then a packet that names the codec.
  const inOgg = (signature: string): boolean => isOgg && new RegExp(`OggS.{24}${signature}`, "s").test(head);
  if (!inOgg("\x01vorbis")) {
    if (inOgg("OpusHead")) return { whole: () => import("./opus.ts"), stream: () => import("./opus.ts") };
    if (inOgg("\x7fFLAC") || head.startsWith("fLaC")) {
      return { whole: () => import("./flac.ts"), stream: () => import("./flac.ts") };
    }
  }
  // The Vorbis reader names any other codec that an Ogg file holds.
  if (isOgg) return { whole: () => import("./vorbis.ts"), stream: () => import("./vorbis-stream.ts") };
  // MP3 has no signature, so any other file is tried as MP3.
  return { whole: () => import("./mp3.ts"), stream: () => import("./mp3-stream.ts") };
}
