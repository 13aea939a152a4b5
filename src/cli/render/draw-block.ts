import { messageOf } from "../../error/holm-error.ts";
import type { Printed } from "./game-output.ts";
import type { Performer } from "./performer.ts";
import type { Block } from "./schedule.ts";

/** What two workers must agree on at a tick. */
export interface Snapshot {
  readonly pixels: Uint8Array<ArrayBuffer>;
  /** The checksum of the game's state. It is taken only at the ends of blocks, where it is compared. */
  readonly state: string | undefined;
}

/** The frame of a tick, with what the game printed while that tick was played and drawn. */
export interface Frame extends Snapshot {
  readonly tick: number;
  readonly printed: Printed[];
  readonly isLast: boolean;
  /** After skipped frames, the worker's own version of the frame before this one, which another worker drew too. */
  readonly overlap: Snapshot | undefined;
}

/** Stands for the frame of a tick that a worker could not draw. */
export interface Failure {
  readonly tick: number;
  readonly printed: Printed[];
  readonly error: unknown;
}

/** Plays up to a block and yields its frames. It ends early after the game's last frame, or after a failure. */
export function* drawBlock(performer: Performer, { first, last }: Block): Generator<Frame | Failure, void> {
  for (let tick = first; tick <= last; tick++) {
    const printed: Printed[] = [];
    let frame: Frame;
    try {
      const overlap = performer.ticks < tick - 1 ? drawOverlap(performer, tick - 1) : undefined;
      if (performer.isDone) throw new Error(`The game ended before tick ${tick}.`);
      const snapshot = performer.printingTo(
        (each) => printed.push(each),
        () => playFrame(performer, tick === last),
      );
      frame = { ...snapshot, tick, printed, isLast: performer.isDone, overlap };
    } catch (error) {
      yield { tick, printed, error };
      return;
    }
    yield frame;
    if (frame.isLast) return;
  }
}

/** A failure that can be posted to another thread, which not everything that a game throws can be. */
export function postable(failure: Failure): Failure {
  return { ...failure, error: messageOf(failure.error) };
}

function drawOverlap(performer: Performer, tick: number): Snapshot {
  performer.skipTo(tick - 1);
  return performer.printingTo(
    () => {},
    () => playFrame(performer, true),
  );
}

function playFrame(performer: Performer, withState: boolean): Snapshot {
  performer.step();
  return { pixels: performer.draw(), state: withState || performer.isDone ? performer.state() : undefined };
}
