import { pcm16 } from "../../audio/codecs/wav-encode.ts";
import { Mixer } from "../../audio/mixer.ts";
import type { Speaker, Track } from "../../audio/speaker.ts";
import type { Sdl } from "./sdl.ts";

const INIT_AUDIO = 0x10;
const SIGNED_16_LITTLE_ENDIAN = 0x8010;
const SAMPLE_RATE = 48_000;
const BYTES_A_FRAME = 4;
/** How many frames the device takes from the queue at a time. */
const CHUNK = 512;
/** 53 ms: enough to ride out a late frame, and all the delay that there can ever be, as no more is queued. */
const AHEAD = 5 * CHUNK;
/** A device that has taken nothing for this many frames of the game is stuck. */
const PATIENCE = 120;

/** Plays the mixer's samples by keeping SDL's queue topped up. A callback would come on a thread that is not Node's. */
export class QueueSpeaker implements Speaker {
  readonly #sdl: Sdl;
  readonly #warn: (message: string) => void;
  readonly #sides = [new Float32Array(AHEAD), new Float32Array(AHEAD)];
  #mixer = new Mixer(SAMPLE_RATE);
  /** Not opened until there is something to play, so a silent game costs no audio thread. 0 if it cannot be. */
  #device: number | undefined;
  #waits = 0;

  constructor(sdl: Sdl, warn: (message: string) => void) {
    this.#sdl = sdl;
    this.#warn = warn;
  }

  update(tracks: readonly Track[]): void {
    if (tracks.length > 0) this.#device ??= this.#open();
    if (this.#device) this.#mixer.update(tracks);
  }

  /** Tops up the queue. While this is not called, sounds keep their places. */
  feed(): void {
    const device = this.#device;
    if (!device) return;
    const frames = AHEAD - this.#sdl.GetQueuedAudioSize(device) / BYTES_A_FRAME;
    if (frames < CHUNK) {
      if (++this.#waits % PATIENCE !== 0) return;
      // Or all that was played meanwhile would pile up, and come at once when the device woke.
      this.#mixer = new Mixer(SAMPLE_RATE);
      return;
    }
    this.#waits = 0;
    const [left, right] = this.#sides.map((side) => side.subarray(0, frames));
    this.#mixer.mix(left, right);
    this.#sdl.QueueAudio(device, pcm16([left, right]), frames * BYTES_A_FRAME);
  }

  close(): void {
    if (!this.#device) return;
    this.#sdl.CloseAudioDevice(this.#device);
    this.#sdl.QuitSubSystem(INIT_AUDIO);
    this.#device = 0;
  }

  #open(): number {
    const sdl = this.#sdl;
    // An SDL_AudioSpec. SDL converts to whatever the device takes.
    const wanted = Buffer.alloc(32);
    wanted.writeInt32LE(SAMPLE_RATE, 0);
    wanted.writeUInt16LE(SIGNED_16_LITTLE_ENDIAN, 4);
    wanted.writeUInt8(this.#sides.length, 6);
    wanted.writeUInt16LE(CHUNK, 8);
    sdl.hushAlsa();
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
