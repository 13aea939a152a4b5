// The script of a worker thread, which plays the whole game and posts the frames of the blocks that it claims.

import { type MessagePort, workerData } from "node:worker_threads";
import { gameOfModule } from "../../engine/run/game.ts";
import { drawBlock, type Failure, type Frame, postable } from "./draw-block.ts";
import { divertOutput } from "./game-output.ts";
import { Performer, type RunOptions } from "./performer.ts";
import { atScale } from "./scale.ts";
import { type Block, Schedule, type SharedSchedule } from "./schedule.ts";

/** All that a worker needs to play the same run as the main thread. */
export interface Job extends RunOptions {
  /** The text of the game's compiled module. */
  readonly code: string;
  /** The URL of the game's source file. */
  readonly entry: string;
  readonly scale: number;
}

/** What a worker is started with. */
export interface WorkerData {
  readonly job: Job;
  readonly schedule: SharedSchedule;
  readonly port: MessagePort;
  /** A block that has been claimed for this worker already. */
  readonly reserved: Block | null;
}

const { job, port, reserved, schedule: shared }: WorkerData = workerData;
const schedule = new Schedule(shared);
/** The tick whose frame the main thread expects next from this worker, if it expects one. */
let owed = reserved?.first;

// This covers every way to stop early: a game that fails to load here, an uncaught error, and `process.exit`.
process.on("exit", () => {
  if (owed !== undefined) post({ tick: owed, printed: [], error: "The worker stopped." });
});
divertOutput(() => {});
drawShare(await startPlayer());
process.exit();

async function startPlayer(): Promise<Performer> {
  // The module is run from memory, so that a worker that is stopped at any moment leaves no file behind.
  const code = `import.meta.url = ${JSON.stringify(job.entry)};${job.code.replace(/^#!.*/, "")}`;
  const game = gameOfModule(
    await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`),
    job.entry,
  );
  const performer = await Performer.start(atScale({ ...game, root: game.root ?? job.entry }, job.scale).game, job);
  performer.printingTo(
    () => {},
    () => performer.draw(),
  );
  return performer;
}

function drawShare(performer: Performer): void {
  for (let block = reserved ?? nextBlock(performer); block; block = nextBlock(performer)) {
    owed = block.first;
    for (const frame of drawBlock(performer, block)) {
      post(frame);
      owed = frame.tick < block.last ? frame.tick + 1 : undefined;
      if ("error" in frame) return;
    }
  }
}

/** Catches up before it claims a block, so that nobody waits for a worker that started late or whose ticks are slow. */
function nextBlock(performer: Performer): Block | null {
  while (!performer.isDone && !schedule.isAllClaimed) {
    const { written } = schedule;
    if (performer.ticks < written - 1) performer.skipTo(written - 1);
    else {
      const block = schedule.claim();
      if (block) return block;
      schedule.waitForWrite(written);
    }
  }
  return null;
}

function post(frame: Frame | Failure): void {
  if ("error" in frame) port.postMessage(postable(frame));
  else port.postMessage(frame, [frame.pixels.buffer, ...(frame.overlap ? [frame.overlap.pixels.buffer] : [])]);
  schedule.announcePost();
}
