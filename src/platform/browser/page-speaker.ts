import type { Sound } from "../../audio/sound.ts";
import { GAIN_RAMP_TIME, type Speaker, type Track } from "../../audio/speaker.ts";
import type { WebAudioSource } from "../../audio/streaming.ts";
import type { GameOptions } from "../../engine/run/game.ts";
import { messageOf } from "../../error/holm-error.ts";
import { clamp } from "../../math/scalar.ts";

/** The Web Audio nodes that play one track, and the gains that were last set on them. */
interface TrackNodes {
  readonly source: WebAudioSource;
  readonly gains: GainNode[];
  left: number;
  right: number;
  lastUpdate: number;
  /** For how many updates they have stood still, because the context was not running. */
  stalls: number;
}

/**
 * A sound may fall this many ticks behind the game while the context is not running. That is time enough for a context to
 * start, so the sound of the first gesture keeps its beginning.
 */
const MAX_STALLS = 12;

/** Plays sound through Web Audio. Sound starts at the player's first gesture, and pauses while the page is hidden. */
export class PageSpeaker implements Speaker {
  readonly #warn: (message: string) => void;
  readonly #listening = new AbortController();
  readonly #buffers = new WeakMap<Sound, AudioBuffer>();
  readonly #nodes = new Map<Track, TrackNodes>();
  /** Created on first use, so that a silent game needs no audio thread. `null` if creating it failed. */
  #context: AudioContext | null | undefined;
  #isPaused = false;
  #updates = 0;
  /** The type of audio session that the game wants, which decides whether a silent switch mutes it. */
  readonly #sessionType: string;

  constructor(warn: (message: string) => void, silentSwitch: GameOptions["silentSwitch"]) {
    this.#sessionType = silentSwitch === "ignored" ? "playback" : "ambient";
    this.#warn = warn;
    const { signal } = this.#listening;
    const followVisibility = (): void => this.setPaused(this.#isPaused);
    // Safari allows `resume` only inside the handler of a gesture.
    for (const name of ["keydown", "pointerdown", "pointerup", "touchend", "click"]) {
      addEventListener(name, followVisibility, { signal, capture: true });
    }
    document.addEventListener("visibilitychange", followVisibility, { signal });
  }

  update(tracks: readonly Track[]): void {
    if (tracks.length > 0 && this.#context === undefined) this.#open();
    const context = this.#context;
    if (!context) return;
    // A context that is suspended or interrupted holds its sources back, and then plays them all at once. So it is given
    // only new sounds, and not for long. What is still due when it runs again starts from the game's position.
    const isRunning = context.state === "running";
    const mayWait = (track: Track): boolean => track.time === 0 && !!navigator.userActivation?.hasBeenActive;
    const due = isRunning ? tracks : tracks.filter((track) => this.#nodes.has(track) || mayWait(track));
    this.#updates++;
    const playing = due.map((track) => this.#nodes.get(track) ?? this.#start(context, track));
    // The clock is read once, so that streams which start in the same tick start on the same sample.
    const now = context.currentTime;
    for (const [i, track] of due.entries()) {
      const nodes = playing[i];
      nodes.lastUpdate = this.#updates;
      rampGains(context, nodes, track.left, track.right);
      nodes.source.update(now);
    }
    if (isRunning && this.#nodes.size === tracks.length) return;
    for (const [track, nodes] of this.#nodes) {
      const isListed = nodes.lastUpdate === this.#updates;
      if (!isRunning) {
        // A short sound that has finished by the game's clock has the same time to be heard as any other.
        if (++nodes.stalls <= MAX_STALLS && (isListed || track.finished)) continue;
        nodes.source.stop(0);
        for (const gain of nodes.gains) gain.disconnect();
        this.#nodes.delete(track);
        continue;
      }
      if (isListed) continue;
      this.#nodes.delete(track);
      if (track.finished) continue;
      rampGains(context, nodes, 0, 0);
      nodes.source.stop(context.currentTime + 4 * GAIN_RAMP_TIME);
    }
  }

  setPaused(isPaused: boolean): void {
    this.#isPaused = isPaused;
    // Both calls reject if the context is closed or the device is gone, and nothing can be done about that.
    (isPaused || document.hidden ? this.#context?.suspend() : this.#context?.resume())?.catch(() => {});
  }

  close(): void {
    this.#listening.abort();
    this.#context?.close().catch(() => {});
  }

  #open(): void {
    const session: { type: string } | undefined = Reflect.get(navigator, "audioSession");
    // The session is the whole page's, so one that the page has chosen for itself is left alone.
    if (session?.type === "auto") {
      session.type = this.#sessionType;
      this.#listening.signal.addEventListener("abort", () => {
        if (session.type === this.#sessionType) session.type = "auto";
      });
    }
    try {
      this.#context = new AudioContext();
    } catch (error) {
      this.#context = null;
      this.#warn(`The game goes on without sound: ${messageOf(error)}`);
    }
  }

  #start(context: AudioContext, track: Track): TrackNodes {
    const { sound, time } = track;
    const channelCount = sound.streaming ? 2 : sound.channels.length;
    const splitter = context.createChannelSplitter(2);
    const merger = context.createChannelMerger(2);
    // Two gain nodes are used because StereoPannerNode's pan law differs from the software mixer's.
    const [left, right] = time === 0 ? [track.left, track.right] : [0, 0];
    const gains = [left, right].map((gain, side) => {
      const node = new GainNode(context, { gain });
      splitter.connect(node, Math.min(side, channelCount - 1)).connect(merger, 0, side);
      return node;
    });
    merger.connect(context.destination);
    const onEnded = (): void => merger.disconnect();
    const source =
      sound.streaming?.webAudioSource(track, splitter, onEnded, this.#warn) ??
      this.#playWhole(track, splitter, onEnded);
    const nodes = { source, gains, left, right, lastUpdate: 0, stalls: 0 };
    this.#nodes.set(track, nodes);
    return nodes;
  }

  #playWhole(track: Track, output: AudioNode, onEnded: () => void): WebAudioSource {
    const { sound, loop } = track;
    let { rate } = track;
    const buffer = this.#bufferOf(sound);
    const rateRatio = sound.sampleRate / buffer.sampleRate;
    const node = new AudioBufferSourceNode(output.context, { buffer, loop: !!loop, playbackRate: rate * rateRatio });
    if (loop) [node.loopStart, node.loopEnd] = [loop.start / buffer.sampleRate, loop.end / buffer.sampleRate];
    node.connect(output);
    node.onended = onEnded;
    node.start(0, track.time * rateRatio);
    return {
      update() {
        if (rate !== track.rate) node.playbackRate.value = track.rate * rateRatio;
        rate = track.rate;
      },
      stop: (time) => node.stop(time),
    };
  }

  #bufferOf(sound: Sound): AudioBuffer {
    let buffer = this.#buffers.get(sound);
    if (!buffer) {
      const { channels } = sound;
      // Every browser supports this range of rates. A rate outside it is made up for by the playback rate.
      const sampleRate = clamp(Math.round(sound.sampleRate), 8000, 96_000);
      buffer = new AudioBuffer({ length: channels[0].length, numberOfChannels: channels.length, sampleRate });
      for (const [i, channel] of channels.entries()) buffer.getChannelData(i).set(channel);
      this.#buffers.set(sound, buffer);
    }
    return buffer;
  }
}

function rampGains({ currentTime }: AudioContext, nodes: TrackNodes, left: number, right: number): void {
  if (left !== nodes.left) nodes.gains[0].gain.setTargetAtTime(left, currentTime, GAIN_RAMP_TIME / 2);
  if (right !== nodes.right) nodes.gains[1].gain.setTargetAtTime(right, currentTime, GAIN_RAMP_TIME / 2);
  nodes.left = left;
  nodes.right = right;
}
