import { availableParallelism } from "node:os";
import { messageOf } from "../../error/holm-error.ts";
import type { Frame, Snapshot } from "./draw-block.ts";
import type { Printed } from "./game-output.ts";
import type { Performer } from "./performer.ts";
import { workersThatFit } from "./schedule.ts";
import type { Job } from "./worker.ts";
import { WorkerPool } from "./worker-pool.ts";

/** The least drawing that makes a worker worth starting, since it has to load holm and the game, and warm up. */
const MS_FOR_EACH_WORKER = 750;
/** A frame that is drawn faster than this is not worth passing between threads. */
const LEAST_DRAW_MS = 2;
/** The first frames are slow while their code is compiled, so the choice rests on the fastest of this many in a row. */
const FRAMES_TO_TIME = 8;
/** The schedule counts ticks in 32 bits. */
const MAX_SHARED_TICKS = 0x7fffffff;

/** Thrown when the frames so far cannot be trusted, so that the run must be drawn again by one worker. */
export class StartOver extends Error {
  /** The last tick for which the game's output has been printed. */
  readonly tick: number;

  constructor(cause: string, tick: number) {
    super(cause);
    this.tick = tick;
  }
}

/** Options for `eachFrame`. */
export interface FrameOptions {
  /** How many threads draw, counting this one. By default, as many as help. */
  readonly workers: number | undefined;
  /** Prints what the game wrote in a tick. */
  print(printed: Printed, tick: number): void;
  /** Is told why the workers were stopped, if this thread goes on alone. */
  notify(cause: string): void;
}

/**
 * Plays a run to its end, and yields the premultiplied RGBA bytes of the frame of each tick, in order. A run of no ticks
 * has one frame, of its start.
 * @throws StartOver if workers disagree or fail when this thread has not drawn every frame itself.
 */
export function* eachFrame(performer: Performer, job: Job, options: FrameOptions): Generator<Uint8Array, void> {
  const print = (printed: Printed): void => options.print(printed, performer.ticks);
  const start = performer.printingTo(print, () => performer.draw());
  if (performer.isDone) yield start;
  const timings: Timing[] = [];
  let mayShare = job.ticks <= MAX_SHARED_TICKS;
  while (!performer.isDone) {
    const workers = mayShare
      ? (options.workers ?? helpfulWorkers(timings, job.ticks - performer.ticks, start.length))
      : 1;
    if (workers > 1) {
      mayShare = false;
      yield* sharedFrames(performer, job, workers, options);
      continue;
    }
    const startedAt = performance.now();
    performer.printingTo(print, () => performer.step());
    const steppedAt = performance.now();
    const pixels = performer.printingTo(print, () => performer.draw());
    const drawnAt = performance.now();
    yield pixels;
    timings.push({ tick: steppedAt - startedAt, draw: drawnAt - steppedAt, encode: performance.now() - drawnAt });
    if (timings.length > FRAMES_TO_TIME) timings.shift();
  }
}

/** The milliseconds that each part of making one frame took. */
export interface Timing {
  readonly tick: number;
  readonly draw: number;
  readonly encode: number;
}

/** How many threads would make the remaining frames soonest, judging by the latest ones. */
export function helpfulWorkers(
  timings: readonly Timing[],
  framesLeft: number,
  frameBytes: number,
  cores?: number,
): number {
  if (timings.length < FRAMES_TO_TIME) return 1;
  const draw = Math.min(...timings.map((each) => each.draw));
  if (draw < LEAST_DRAW_MS) return 1;
  const tick = Math.min(...timings.map((each) => each.tick));
  // An encoder takes frames in bursts, so its mean is what counts.
  const encode = timings.reduce((sum, each) => sum + each.encode, 0) / timings.length;
  const worthStarting = Math.floor((draw * framesLeft) / MS_FOR_EACH_WORKER);
  // Every worker plays every tick, and only this thread encodes, so workers stop helping once those take most of the time.
  const keptBusy = 1 + Math.floor((2 * draw) / (tick + encode));
  const wanted = Math.min(worthStarting, keptBusy, workersThatFit(frameBytes));
  return wanted > 1 ? Math.min(wanted, cores ?? availableParallelism()) : 1;
}

/** Yields frames from a pool until the run ends, or until the pool has to be given up and the performer can go on alone. */
function* sharedFrames(
  performer: Performer,
  job: Job,
  workers: number,
  options: FrameOptions,
): Generator<Uint8Array, void> {
  const pool = new WorkerPool(performer, job, workers, options.workers !== undefined);
  const giveUp = (cause: string, writtenTick: number): void => {
    if (performer.hasSkipped || performer.ticks !== writtenTick) throw new StartOver(cause, writtenTick);
    options.notify(cause);
  };
  try {
    let previous: Frame | undefined;
    while (!previous?.isLast) {
      const frame = pool.next();
      const isFailure = "error" in frame;
      // An error on this thread is the game's own if no frame was skipped before it.
      const isOwn = !performer.hasSkipped && performer.ticks === frame.tick;
      if (isFailure && !isOwn)
        return giveUp(`A worker failed at tick ${frame.tick} (${messageOf(frame.error)}).`, frame.tick - 1);
      if (!isFailure && frame.overlap) {
        if (!agree(frame.overlap, previous)) return giveUp(disagreement(frame.tick - 1), frame.tick - 1);
        pool.maySkip = true;
      }
      for (const printed of frame.printed) options.print(printed, frame.tick);
      if (isFailure) throw frame.error;
      yield frame.pixels;
      previous = frame;
    }
    if (!endsAs(performer, previous)) throw new StartOver(disagreement(previous.tick), previous.tick);
  } finally {
    pool.stop();
  }
}

function agree(a: Snapshot, b: Snapshot | undefined): boolean {
  return a.state === b?.state && b !== undefined && Buffer.compare(a.pixels, b.pixels) === 0;
}

/** Plays the ticks that are left, for their sound, and returns whether the run ends as the one that drew `last` did. */
function endsAs(performer: Performer, last: Frame): boolean {
  try {
    performer.skipTo(last.tick);
    return performer.ticks === last.tick && performer.isDone && performer.state() === last.state;
  } catch {
    // The run that starts over reports the error, if it is the game's own.
    return false;
  }
}

function disagreement(tick: number): string {
  return `Workers disagreed at tick ${tick}: the game's pictures depend on earlier frames, or it is not deterministic.`;
}
