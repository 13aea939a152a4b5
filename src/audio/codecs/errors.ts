import { HolmError } from "../../error/holm-error.ts";

/** The error for a damaged file. `problem` is a clause: `corruptSound("WAV", "it has no channels")`. */
export function corruptSound(format: string, problem: string, cause?: unknown): HolmError {
  const message = `The ${format} file is damaged: ${problem}. Export or download it again.`;
  return new HolmError("corrupt-sound", message, cause === undefined ? undefined : { cause });
}

/** The error for a file that ends too soon. */
export function truncatedSound(format: string): HolmError {
  return corruptSound(format, "it is cut short");
}

/** The error for a file that has a block which its decoder refuses, this many seconds in. */
export function undecodableSound(format: string, seconds: number): HolmError {
  return corruptSound(format, `its sound at ${seconds.toFixed(2)} seconds cannot be decoded`);
}

/** The error for an audio format that holm has no decoder for. */
export function unsupportedSound(kind: string): HolmError {
  const cure = "Export it as Ogg Vorbis, Opus, FLAC, MP3 or 16-bit PCM WAV.";
  return new HolmError("unsupported-sound", `The file holds ${kind}, which holm does not read. ${cure}`);
}

/** The error for a file with no samples. */
export function emptySound(): HolmError {
  return new HolmError("empty-sound", "The file has a header but no samples. Export it again with some sound in it.");
}

/** Allocates silent channels. Throws if they would be empty, or would hold more than `maxSamples` samples in total. */
export function allocateChannels(channels: number, frames: number, maxSamples: number): Float32Array[] {
  if (!(frames > 0)) throw emptySound();
  if (channels * frames > maxSamples) {
    const problem = `A sound of ${channels} × ${frames} samples is past the limit of ${maxSamples}.`;
    throw new HolmError("too-large", `${problem} Make it shorter, or raise maxSamples.`);
  }
  try {
    return Array.from({ length: channels }, () => new Float32Array(frames));
  } catch (cause) {
    const message = `There is no memory for a sound of ${channels} × ${frames} samples. Make it shorter.`;
    throw new HolmError("too-large", message, { cause });
  }
}
