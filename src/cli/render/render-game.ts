import { extname } from "node:path";
import { Canvas } from "../../draw/software/canvas.ts";
import type { Game } from "../../engine/run/game.ts";
import { writeWhole } from "../../platform/node/files.ts";
import { writePicture } from "../../platform/node/picture-files.ts";
import { Progress } from "../progress.ts";
import type { Encoder, FrameFormat } from "./encoder.ts";
import { eachFrame, StartOver } from "./frames.ts";
import { divertOutput, outputPrinter, type Printed } from "./game-output.ts";
import { gifEncoder } from "./gif-encoder.ts";
import { withCleanUp } from "./interruption.ts";
import { Performer } from "./performer.ts";
import { atScale, stretched, stretchedSize } from "./scale.ts";
import { Soundtrack } from "./soundtrack.ts";
import { VIDEO_FORMATS, videoEncoder } from "./video-encoder.ts";
import type { Job } from "./worker.ts";

/** The files to write, as absolute paths, and how many threads draw. By default, as many draw as help. */
export interface RenderOptions {
  readonly output: string | undefined;
  readonly audio: string | undefined;
  readonly workers: number | undefined;
}

/**
 * Plays a game and writes its files. If the game turns out not to be one whose frames workers can share, it is played again
 * by one worker, from the fresh copy that `reload` gives.
 */
export async function renderGame(
  game: Game,
  reload: () => Promise<Game>,
  job: Job,
  options: RenderOptions,
): Promise<void> {
  let fallbackCause: string | undefined;
  try {
    fallbackCause = await play(await start(game, job), job, options, -1);
  } catch (error) {
    if (!(error instanceof StartOver)) throw error;
    fallbackCause = error.message;
    const restore = divertOutput(() => {});
    const run = await reload()
      .then((fresh) => start(fresh, job))
      .finally(restore);
    await play(run, job, { ...options, workers: 1 }, error.tick);
  }
  // This waits until the end, because a worker's failure is not worth a notice if it was the game's own error.
  if (fallbackCause)
    console.warn(`holm: ${fallbackCause} One worker drew the frames instead, as it does with --workers 1.`);
}

/** A run that has started, and the factor by which its frames are to be resized. */
interface Run {
  readonly performer: Performer;
  readonly stretch: number;
}

async function start(original: Game, job: Job): Promise<Run> {
  const { game, stretch } = atScale(original, job.scale);
  const performer = await Performer.start(game, job);
  if (stretch !== 1) stretchedSize(performer.frameSize, stretch);
  return { performer, stretch };
}

/**
 * Plays a run to its end and writes the files. What the game prints up to `printedTick` has been shown already. Returns why
 * the workers were stopped, if they were.
 */
async function play(
  { performer, stretch }: Run,
  job: Job,
  { output, audio, workers }: RenderOptions,
  printedTick: number,
): Promise<string | undefined> {
  const { simulation } = performer;
  const progress = new Progress("Tick", job.ticks);
  const printer = outputPrinter(() => progress.clear());
  const print = (printed: Printed, tick = performer.ticks): void => void (tick > printedTick && printer(printed));
  const soundFor = audio ?? (output && VIDEO_FORMATS[extname(output).toLowerCase()] && output);
  const sound = soundFor ? new Soundtrack(soundFor, simulation.listen(0)) : null;
  if (sound) performer.onSound = (heard) => sound.add(heard);
  let encoder: Encoder | null = null;
  let fallbackCause: string | undefined;
  try {
    const format = {
      size: performer.frameSize,
      stretch,
      framesPerSecond: simulation.runner.tickRate,
      count: Math.max(job.ticks, 1),
    };
    encoder = output ? encoderOfFrames(output, format, workers) : null;
    if (encoder) {
      const notify = (cause: string): void => {
        fallbackCause = cause;
      };
      let frames = 0;
      for (const pixels of eachFrame(performer, job, { workers, print, notify })) {
        // Even an empty await would let the game's own promises run between ticks, and so could change a GIF.
        const taken = encoder.add(pixels);
        if (taken) await taken;
        progress.show(Math.min(++frames, job.ticks));
      }
      await encoder.finish(sound);
    } else {
      while (!performer.isDone) {
        performer.printingTo(print, () => performer.step());
        progress.show(performer.ticks);
      }
      progress.clear();
      if (output) await writeLastFrame(output, { performer, stretch });
    }
    if (audio && sound) await withCleanUp(() => writeWhole(audio, sound.wav()));
    return fallbackCause;
  } finally {
    progress.clear();
    encoder?.close();
    sound?.samples.close();
  }
}

/** The encoder for a file that holds every frame, or `null` for a file that holds one picture. */
function encoderOfFrames(path: string, frames: FrameFormat, workers: number | undefined): Encoder | null {
  const extension = extname(path).toLowerCase();
  const video = VIDEO_FORMATS[extension];
  if (video) return videoEncoder(path, video, frames);
  return extension === ".gif" ? gifEncoder(path, frames, workers) : null;
}

function writeLastFrame(path: string, { performer, stretch }: Run): Promise<void> {
  const { x, y } = performer.simulation.runner.frameSize;
  const canvas = new Canvas(x, y);
  performer.drawOn(canvas);
  return withCleanUp(() => writePicture(path, stretched(canvas, stretch)));
}
