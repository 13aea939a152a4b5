// What voices and speakers know of a stream. These are only types, so a game with no stream downloads none of stream/.

import type { LoopPoints } from "./loop-points.ts";

/** The samples of a sound from index `start` up to `end`. A mono sound has the same array for both channels. */
export interface SampleWindow {
  readonly first: Float32Array;
  readonly second: Float32Array;
  readonly start: number;
  readonly end: number;
}

/** One playhead's access to a sound's samples. */
export interface SampleReader {
  /** The number of samples per channel. */
  readonly length: number;
  /** The most samples that a playhead may advance by for each sample of output. A faster playhead is silent. */
  readonly maxStep: number;
  /** Returns a window that holds the few samples from index `from` up to `to`. It is valid until the next call. */
  windowOn(from: number, to: number): SampleWindow;
}

/** The nodes that feed one track's samples into a Web Audio graph. */
export interface WebAudioSource {
  /** Follows the track's rate. It is called in every tick, the first included, with the context's time. */
  update(now: number): void;
  /** Stops for good at a time of the context. */
  stop(time: number): void;
}

/** What a source needs to know of its track. */
export interface SourceTrack {
  readonly loop: LoopPoints | null;
  /** The position to start at, in seconds. */
  readonly time: number;
  readonly rate: number;
}

/** How a `SoundStream` is played. `warn` is called at most once for a stream, if part of it cannot be decoded. */
export interface Streaming {
  /** The number of samples per channel. */
  readonly length: number;
  /** The stream's own loop points. */
  readonly loop: LoopPoints;
  reader(warn: (message: string) => void): SampleReader;
  /** Plays a track into `output`, in stereo and at full volume. `onEnded` is called after the last sample. */
  webAudioSource(
    track: SourceTrack,
    output: AudioNode,
    onEnded: () => void,
    warn: (message: string) => void,
  ): WebAudioSource;
}
