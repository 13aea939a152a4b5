/** The most memory that frames take while they wait for their turn, unless even the shortest blocks need more. */
const MAX_WAITING_BYTES = 384 << 20;
/** Each block costs one extra frame, for the check, so long blocks are faster. Short ones share out the end evenly. */
const LONGEST_BLOCK = 32;
const SHORTEST_BLOCK = 4;

// The counters that the threads share.
const CLAIMED = 0;
const WRITTEN = 1;
const POSTED = 2;

/** The frames of the ticks from `first` to `last`, which one worker draws in a row. */
export interface Block {
  readonly first: number;
  readonly last: number;
}

/** A schedule as plain data, from which each thread makes its own `Schedule`. */
export interface SharedSchedule {
  readonly counters: Int32Array;
  readonly workers: number;
  readonly blockLength: number;
  readonly lastTick: number;
}

/** The most workers that can all have blocks of a useful length within the limit on memory. It is at least 2. */
export function workersThatFit(frameBytes: number): number {
  return Math.max(Math.floor(MAX_WAITING_BYTES / (2 * SHORTEST_BLOCK * frameBytes)) - 1, 2);
}

/**
 * Deals out blocks of frames to whichever worker is free. No block is dealt far ahead of the frame that is being written,
 * so a slow encoder holds every worker back.
 */
export class Schedule {
  readonly shared: SharedSchedule;

  /** A schedule for the frames after that of tick `written`. */
  static create(workers: number, frameBytes: number, written: number, lastTick: number): Schedule {
    const counters = new Int32Array(new SharedArrayBuffer(12)).fill(written, CLAIMED, POSTED);
    const fitting = Math.floor(MAX_WAITING_BYTES / ((workers + 1) * frameBytes));
    const blockLength = Math.max(Math.min(fitting, LONGEST_BLOCK), SHORTEST_BLOCK);
    return new Schedule({ counters, workers, blockLength, lastTick });
  }

  constructor(shared: SharedSchedule) {
    this.shared = shared;
  }

  /** The tick of the last frame that has been written. */
  get written(): number {
    return Atomics.load(this.shared.counters, WRITTEN);
  }

  set written(tick: number) {
    Atomics.store(this.shared.counters, WRITTEN, tick);
    Atomics.notify(this.shared.counters, WRITTEN);
  }

  /** How many messages the workers have posted. */
  get posted(): number {
    return Atomics.load(this.shared.counters, POSTED);
  }

  get isAllClaimed(): boolean {
    return Atomics.load(this.shared.counters, CLAIMED) >= this.shared.lastTick;
  }

  /** Takes the next block. Returns `null` if none is left, or if too many frames are waiting to be written. */
  claim(): Block | null {
    const { counters, workers, blockLength, lastTick } = this.shared;
    for (;;) {
      const claimed = Atomics.load(counters, CLAIMED);
      const evenShare = Math.max(Math.ceil((lastTick - claimed) / (2 * workers)), SHORTEST_BLOCK);
      const last = Math.min(claimed + Math.min(evenShare, blockLength), lastTick);
      if (last === claimed || last - this.written > (workers + 1) * blockLength) return null;
      if (Atomics.compareExchange(counters, CLAIMED, claimed, last) === claimed) return { first: claimed + 1, last };
    }
  }

  /** Sleeps until a frame after that of tick `written` has been written. */
  waitForWrite(written: number): void {
    Atomics.wait(this.shared.counters, WRITTEN, written);
  }

  announcePost(): void {
    Atomics.add(this.shared.counters, POSTED, 1);
    Atomics.notify(this.shared.counters, POSTED);
  }

  /** Sleeps until there have been more than `posted` messages. Returns false if the time runs out first. */
  waitForPost(posted: number, milliseconds: number): boolean {
    return Atomics.wait(this.shared.counters, POSTED, posted, milliseconds) !== "timed-out";
  }
}
