import { addTrack, type Playhead, playheadAt } from "../playhead.ts";
import { GAIN_RAMP_TIME } from "../speaker.ts";
import type { SampleReader, SourceTrack, WebAudioSource } from "../streaming.ts";

// All of these are in seconds.
const CHUNK_TIME = 0.25;
/** This much is scheduled at once after a start or a change of rate. The rest follows a chunk at a time. */
const LEAST_AHEAD = 0.45;
/** The page can freeze for this long before the sound runs out. */
const MOST_AHEAD = 5;
/** The time allowed for making a chunk and getting it to the audio thread, on top of the device's own buffer. */
const LEAD_TIME = 0.03;

/** Samples that are ready to be scheduled, with the playhead as it was before them and after them. */
interface Rendered {
  readonly buffer: AudioBuffer;
  readonly before: Playhead;
  readonly after: Playhead;
}

/** A scheduled buffer. It sounds from the context's sample frame `start` up to `end`. */
interface Chunk {
  readonly node: AudioBufferSourceNode;
  readonly before: Playhead;
  readonly start: number;
  end: number;
}

/**
 * Plays a stream through Web Audio, as a queue of short buffers. A browser resamples each buffer on its own, which would
 * click at every join. So the buffers are resampled here, to the context's rate, and start on whole sample frames.
 * Volume and pan are left to the nodes after `output`, so that they change at once however much is queued.
 */
export class ChunkScheduler implements WebAudioSource {
  readonly #context: BaseAudioContext;
  readonly #track: SourceTrack;
  readonly #soundRate: number;
  readonly #output: AudioNode;
  readonly #onEnded: () => void;
  /** How far the audio thread may be ahead of the context's clock, in seconds. */
  readonly #latency: number;
  #chunks: Chunk[] = [];
  /** The first chunk, until the first `update` gives it a time. */
  #opening: Rendered | null;
  /** The playhead and the sample frame at the end of the queue. */
  #head: Playhead;
  #end = 0;
  /** The time allowed for a change of rate. It grows if the machine turns out to need more. */
  #spliceTime = LEAD_TIME;
  #isStopped = false;

  constructor(reader: SampleReader, soundRate: number, track: SourceTrack, output: AudioNode, onEnded: () => void) {
    const { context } = output;
    this.#context = context;
    this.#track = track;
    this.#soundRate = soundRate;
    this.#output = output;
    this.#onEnded = onEnded;
    this.#latency = "baseLatency" in context ? Number(context.baseLatency) : 0;
    this.#head = { ...playheadAt(reader, track.time * soundRate, 1, 1), step: this.#step };
    this.#opening = this.#render(this.#head, track.time > 0, 2 * CHUNK_TIME);
  }

  update(now: number): void {
    if (this.#opening) {
      const start = this.#frameAfter(now, LEAD_TIME);
      this.#schedule(this.#opening, this.#isTooLate(start) ? this.#soon : start);
      this.#opening = null;
    } else if (this.#step === this.#head.step) this.#fill(1);
    else this.#changeRate();
  }

  stop(time: number): void {
    this.#isStopped = true;
    this.#cutAt(Math.ceil(time * this.#context.sampleRate));
    if (this.#chunks.length === 0) this.#onEnded();
  }

  get #step(): number {
    return (this.#track.rate * this.#soundRate) / this.#context.sampleRate;
  }

  get #soon(): number {
    return this.#frameAfter(this.#context.currentTime, LEAD_TIME);
  }

  #frameAfter(now: number, lead: number): number {
    return Math.ceil((now + this.#latency + lead) * this.#context.sampleRate);
  }

  /** A buffer that reaches the audio thread after its time plays late, and so overlaps the next one. */
  #isTooLate(frame: number): boolean {
    return frame < this.#frameAfter(this.#context.currentTime, 0);
  }

  /** Schedules what is urgent, and at most `extra` chunks more, so that no frame does much decoding. */
  #fill(extra: number): void {
    const context = this.#context;
    // The clock is read once, so that this ends even if decoding is slower than playing.
    const now = context.currentTime;
    for (
      let spare = extra;
      !this.#isStopped && (this.#track.loop || this.#head.position < this.#head.reader.length);
    ) {
      const ahead = this.#end / context.sampleRate - now;
      if (ahead >= MOST_AHEAD || (ahead >= LEAST_AHEAD && spare-- <= 0)) return;
      // If the queue has run dry, the sound fades in again from where it stopped.
      const rendered = this.#render(this.#head, this.#isTooLate(this.#end), CHUNK_TIME);
      this.#schedule(rendered, this.#isTooLate(this.#end) ? this.#soon : this.#end);
    }
  }

  /** Replaces the queue from a moment just ahead, carrying on from the exact position that the old rate reaches there. */
  #changeRate(): void {
    const step = this.#step;
    const soonest = this.#frameAfter(this.#context.currentTime, this.#spliceTime);
    const chunk = this.#chunks.find(({ end }) => end > soonest);
    if (chunk) {
      const { before, start } = chunk;
      const frame = Math.max(soonest, start);
      const head = { ...before, position: before.position + (frame - start) * before.step, step };
      const rendered = this.#render(head, frame === start && before.left === 0, CHUNK_TIME);
      if (this.#isTooLate(frame)) {
        // The old queue plays on, and the next tick tries again.
        this.#spliceTime = Math.min(2 * this.#spliceTime, LEAST_AHEAD);
        return;
      }
      this.#cutAt(frame);
      this.#schedule(rendered, frame);
    } else this.#head = { ...this.#head, step };
    this.#fill(0);
  }

  #render(from: Playhead, fadesIn: boolean, seconds: number): Rendered {
    const { sampleRate } = this.#context;
    const { loop } = this.#track;
    const length = Math.ceil(seconds * sampleRate);
    const buffer = this.#context.createBuffer(2, length, sampleRate);
    const [left, right] = [buffer.getChannelData(0), buffer.getChannelData(1)];
    const gain = fadesIn ? 0 : 1;
    const before = { ...from, left: gain, right: gain };
    const head = { ...before };
    const rampLength = fadesIn ? Math.ceil(GAIN_RAMP_TIME * sampleRate) : 0;
    if (fadesIn) {
      head.leftSlope = head.rightSlope = 1 / rampLength;
      addTrack(left, right, 0, rampLength, loop, head);
      head.left = head.right = 1;
      head.leftSlope = head.rightSlope = 0;
    }
    addTrack(left, right, rampLength, length, loop, head);
    return { buffer, before, after: head };
  }

  #schedule({ buffer, before, after }: Rendered, start: number): void {
    const node = this.#context.createBufferSource();
    node.buffer = buffer;
    node.connect(this.#output);
    // The queue is also refilled from here, so the sound plays on while the game runs no ticks.
    node.onended = () => {
      node.disconnect();
      this.#chunks = this.#chunks.filter((chunk) => chunk.node !== node);
      this.#fill(2);
      if (this.#chunks.length === 0) this.#onEnded();
    };
    node.start(start / this.#context.sampleRate);
    this.#head = after;
    this.#end = start + buffer.length;
    this.#chunks.push({ node, before, start, end: this.#end });
  }

  /** Silences everything that is scheduled from a sample frame on. */
  #cutAt(frame: number): void {
    for (const chunk of this.#chunks) {
      if (chunk.start >= frame) {
        chunk.node.onended = null;
        chunk.node.stop();
        chunk.node.disconnect();
      } else if (chunk.end > frame) {
        chunk.end = frame;
        chunk.node.stop(frame / this.#context.sampleRate);
      }
    }
    this.#chunks = this.#chunks.filter(({ start }) => start < frame);
  }
}
