import { pcm16 } from "../../audio/codecs/wav-encode.ts";
import { Mixer } from "../../audio/mixer.ts";
import type { Speaker, Track } from "../../audio/speaker.ts";
import type { Sdl } from "./sdl.ts";

const INIT_AUDIO = 0x10;
const SIGNED_16_LITTLE_ENDIAN = 0x8010;
const SAMPLE_RATE = 48_000;
const BYTES_PER_FRAME = 4;
/** How many sample frames the device takes from the queue at a time. */
const DEVICE_BUFFER_FRAMES = 512;
/** The queue's target length, 53 ms. That is enough to cover a late game frame, and it is also the maximum latency. */
const QUEUED_FRAMES = 5 * DEVICE_BUFFER_FRAMES;
/** A device counts as stalled when it has consumed nothing for this many calls of `feed`. */
const STALL_LIMIT = 120;

/**
 * Plays the mixer's output by keeping SDL's audio queue filled. SDL's callback API is not used, as it runs off Node's
 * thread.
 */
export class QueueSpeaker implements Speaker {
  readonly #sdl: Sdl;
  readonly #warn: (message: string) => void;
  readonly #channels = [new Float32Array(QUEUED_FRAMES), new Float32Array(QUEUED_FRAMES)];
  #mixer: Mixer;
  /** Opened on first use, so that a silent game needs no audio thread. 0 if opening failed, or after `close`. */
  #device: number | undefined;
  #stalledFeeds = 0;
  #isPaused = false;

  constructor(sdl: Sdl, warn: (message: string) => void) {
    this.#sdl = sdl;
    this.#warn = warn;
    this.#mixer = new Mixer(SAMPLE_RATE, warn);
  }

  update(tracks: readonly Track[]): void {
    if (tracks.length > 0) this.#device ??= this.#open();
    if (this.#device) this.#mixer.update(tracks);
  }

  setPaused(isPaused: boolean): void {
    this.#isPaused = isPaused;
  }

  /** Refills the queue. Sounds advance only when this is called, so they pause while the game does. */
  feed(): void {
    const device = this.#device;
    if (!device || this.#isPaused) return;
    const frames = QUEUED_FRAMES - this.#sdl.GetQueuedAudioSize(device) / BYTES_PER_FRAME;
    if (frames < DEVICE_BUFFER_FRAMES) {
      if (++this.#stalledFeeds % STALL_LIMIT !== 0) return;
      // Drop the sounds started during the stall. Otherwise they would all play at once when the device recovers.
      this.#mixer = new Mixer(SAMPLE_RATE, this.#warn);
      return;
    }
    this.#stalledFeeds = 0;
    const [left, right] = this.#channels.map((channel) => channel.subarray(0, frames));
    this.#mixer.mix(left, right);
    this.#sdl.QueueAudio(device, pcm16([left, right]), frames * BYTES_PER_FRAME);
  }

  close(): void {
    if (!this.#device) return;
    this.#sdl.CloseAudioDevice(this.#device);
    this.#sdl.QuitSubSystem(INIT_AUDIO);
    this.#device = 0;
  }

  #open(): number {
    const sdl = this.#sdl;
    // An SDL_AudioSpec struct. SDL converts from this format to the device's own.
    const wanted = Buffer.alloc(32);
    wanted.writeInt32LE(SAMPLE_RATE, 0);
    wanted.writeUInt16LE(SIGNED_16_LITTLE_ENDIAN, 4);
    wanted.writeUInt8(this.#channels.length, 6);
    wanted.writeUInt16LE(DEVICE_BUFFER_FRAMES, 8);
    sdl.silenceAlsaErrors();
    const started = sdl.InitSubSystem(INIT_AUDIO) === 0;
    const device = started ? sdl.OpenAudioDevice(null, 0, wanted, null, 0) : 0;
    if (device) sdl.PauseAudioDevice(device, 0);
    else {
      this.#warn(`The game goes on without sound, as no sound device could be opened: ${sdl.GetError()}`);
      if (started) sdl.QuitSubSystem(INIT_AUDIO);
    }
    return device;
  }
}
