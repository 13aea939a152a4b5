import type { Sound } from "../../audio/sound.ts";
import { GLIDE, type Speaker, type Track } from "../../audio/speaker.ts";
import { messageOf } from "../../error/holm-error.ts";
import { clamp } from "../../math/scalar.ts";

/** A track as Web Audio is playing it, with what its nodes were last told. */
interface Chain {
  readonly source: AudioBufferSourceNode;
  readonly sides: GainNode[];
  /** The sound's sample rate over its buffer's. */
  readonly stretch: number;
  left: number;
  right: number;
  rate: number;
  listedIn: number;
}

/** Plays through Web Audio, from the player's first gesture on, and while the page shows. */
export class PageSpeaker implements Speaker {
  readonly #warn: (message: string) => void;
  readonly #listening = new AbortController();
  readonly #buffers = new WeakMap<Sound, AudioBuffer>();
  readonly #chains = new Map<Track, Chain>();
  /** Not made until there is something to play, so a silent game costs no audio thread. `null` if it cannot be. */
  #context: AudioContext | null | undefined;
  #updates = 0;

  constructor(warn: (message: string) => void) {
    this.#warn = warn;
    const { signal } = this.#listening;
    const follow = (): void => {
      // Either is refused once the context is closed, or when the device is gone; there is then nothing to do.
      (document.hidden ? this.#context?.suspend() : this.#context?.resume())?.catch(() => {});
    };
    // Safari resumes only inside the gesture itself.
    for (const name of ["keydown", "pointerdown", "pointerup", "touchend"]) {
      addEventListener(name, follow, { signal, capture: true });
    }
    document.addEventListener("visibilitychange", follow, { signal });
  }

  update(tracks: readonly Track[]): void {
    if (tracks.length > 0 && this.#context === undefined) this.#open();
    const context = this.#context;
    // Whatever is started before a gesture would wait for it, and then all come at once.
    if (!context || !(context.state === "running" || navigator.userActivation?.hasBeenActive)) return;
    this.#updates++;
    for (const track of tracks) {
      const chain = this.#chains.get(track) ?? this.#start(context, track);
      chain.listedIn = this.#updates;
      steer(context, chain, track.left, track.right);
      if (chain.rate !== track.rate) chain.source.playbackRate.value = track.rate * chain.stretch;
      chain.rate = track.rate;
    }
    if (this.#chains.size === tracks.length) return;
    for (const [track, chain] of this.#chains) {
      if (chain.listedIn === this.#updates) continue;
      this.#chains.delete(track);
      if (track.finished) continue;
      steer(context, chain, 0, 0);
      chain.source.stop(context.currentTime + 4 * GLIDE);
    }
  }

  close(): void {
    this.#listening.abort();
    this.#context?.close().catch(() => {});
  }

  #open(): void {
    try {
      this.#context = new AudioContext();
    } catch (error) {
      this.#context = null;
      this.#warn(`The game goes on without sound: ${messageOf(error)}`);
    }
  }

  #start(context: AudioContext, track: Track): Chain {
    const { sound, loop, time, rate } = track;
    const buffer = this.#bufferOf(sound);
    const stretch = sound.sampleRate / buffer.sampleRate;
    const source = new AudioBufferSourceNode(context, { buffer, loop, playbackRate: rate * stretch });
    const splitter = source.connect(context.createChannelSplitter(2));
    const merger = context.createChannelMerger(2);
    // Two gains rather than a panner, whose law is not the software mixer's.
    const [left, right] = time === 0 ? [track.left, track.right] : [0, 0];
    const sides = [left, right].map((gain, side) => {
      const node = new GainNode(context, { gain });
      splitter.connect(node, Math.min(side, sound.channels.length - 1)).connect(merger, 0, side);
      return node;
    });
    merger.connect(context.destination);
    source.onended = () => merger.disconnect();
    source.start(0, time * stretch);
    const chain = { source, sides, stretch, left, right, rate, listedIn: 0 };
    this.#chains.set(track, chain);
    return chain;
  }

  #bufferOf(sound: Sound): AudioBuffer {
    let buffer = this.#buffers.get(sound);
    if (!buffer) {
      const { channels } = sound;
      // Every browser takes these rates. Any other is reached by playing faster or slower.
      const sampleRate = clamp(Math.round(sound.sampleRate), 8000, 96_000);
      buffer = new AudioBuffer({ length: channels[0].length, numberOfChannels: channels.length, sampleRate });
      for (const [i, channel] of channels.entries()) buffer.getChannelData(i).set(channel);
      this.#buffers.set(sound, buffer);
    }
    return buffer;
  }
}

function steer({ currentTime }: AudioContext, chain: Chain, left: number, right: number): void {
  if (left !== chain.left) chain.sides[0].gain.setTargetAtTime(left, currentTime, GLIDE / 2);
  if (right !== chain.right) chain.sides[1].gain.setTargetAtTime(right, currentTime, GLIDE / 2);
  chain.left = left;
  chain.right = right;
}
