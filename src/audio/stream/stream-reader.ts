import type { SampleReader, SampleWindow } from "../streaming.ts";
import type { StreamDecoder } from "./stream-decoder.ts";

/** The number of samples per channel that are decoded at a time: about a fifth of a second. */
const WINDOW_SIZE = 8192;

type Window = { -readonly [Key in keyof SampleWindow]: SampleWindow[Key] };

/**
 * One playhead's view of a stream: a window that slides along it. There is a second window, because interpolation at
 * the seam of a loop reads both of the loop's ends in turn.
 */
export class StreamReader implements SampleReader {
  readonly length: number;
  /** Every sample that a playhead passes is decoded, so without a limit a high rate would freeze the game. */
  readonly maxStep = 64;
  readonly #decoder: StreamDecoder;
  readonly #warn: (message: string) => void;
  /** The window that was used last comes first. */
  readonly #windows: Window[];

  constructor(decoder: StreamDecoder, warn: (message: string) => void) {
    this.length = decoder.length;
    this.#decoder = decoder;
    this.#warn = warn;
    this.#windows = [0, 1].map(() => {
      const first = new Float32Array(WINDOW_SIZE);
      return { first, second: decoder.channelCount === 2 ? new Float32Array(WINDOW_SIZE) : first, start: 0, end: 0 };
    });
  }

  windowOn(from: number, to: number): SampleWindow {
    const windows = this.#windows;
    const holds = ({ start, end }: Window): boolean => start <= from && to <= end;
    if (holds(windows[0])) return windows[0];
    const slides = !holds(windows[1]) && windows[0].start <= from && from <= windows[0].end;
    if (!slides) windows.reverse();
    if (!holds(windows[0])) this.#move(windows[0], from);
    return windows[0];
  }

  /** Keeps the samples that the old and the new range share, so that the decoder carries on without a seek. */
  #move(window: Window, start: number): void {
    const end = Math.min(start + WINDOW_SIZE, this.length);
    const kept = start >= window.start ? Math.max(0, window.end - start) : 0;
    const channels = [window.first, window.second].slice(0, this.#decoder.channelCount);
    if (kept > 0)
      for (const channel of channels) channel.copyWithin(0, start - window.start, window.end - window.start);
    const missing = channels.map((channel) => channel.subarray(kept, end - start));
    this.#decoder.read(start + kept, missing, this.#warn);
    window.start = start;
    window.end = end;
  }
}
