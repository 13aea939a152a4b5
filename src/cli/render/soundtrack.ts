import { pcm16, wavHeader } from "../../audio/codecs/wav-encode.ts";
import type { Sound } from "../../audio/sound.ts";
import { Spool } from "./spool.ts";

/** All that was heard in a run, kept on the disk as interleaved 16-bit samples. */
export class Soundtrack {
  readonly samples: Spool;
  readonly sampleRate: number;
  readonly channels: number;
  isSilent = true;

  /** `path` is the file that the sound is for. `format` gives only the sample rate and the number of channels. */
  constructor(path: string, format: Sound) {
    this.samples = new Spool(path);
    this.sampleRate = format.sampleRate;
    this.channels = format.channels.length;
  }

  add(sound: Sound): void {
    const bytes = pcm16(sound.channels);
    this.isSilent &&= bytes.every((byte) => byte === 0);
    this.samples.write(bytes);
  }

  /** The pieces of a WAV file of the sound. */
  *wav(): Generator<Uint8Array> {
    yield wavHeader(this.sampleRate, this.channels, this.samples.size / (2 * this.channels));
    yield* this.samples.pieces();
  }
}
