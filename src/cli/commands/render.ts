import { extname } from "node:path";
import { GifWriter } from "../../picture/codecs/gif-writer.ts";
import { readReplay, type Simulation, simulate } from "../../platform/headless/simulation.ts";
import { writeWhole } from "../../platform/node/files.ts";
import { encoderFor, savePicture } from "../../platform/node/picture-files.ts";
import { type Command, usageError } from "../command.ts";
import { importGame } from "../import-game.ts";
import { Progress } from "../progress.ts";

export default {
  takes: ["GAME"],
  flags: {
    output: { value: "FILE", short: "o", help: "A .png, .jpg or .bmp for the last frame, or a .gif for all." },
    ticks: { value: "N", help: "How many ticks to play. The default is all of the replay, or else 60." },
    seed: { value: "N", help: "The seed of the game's random numbers. The default is 1." },
    replay: { value: "FILE", help: "Recorded input to play, with its own seed." },
  },
  example: "holm render game.ts --ticks 120 -o shot.png",
  async run(given) {
    const output = given.required("output");
    encoderFor(output);
    const replayFile = given.text("replay");
    if (replayFile !== undefined && given.has("seed")) throw usageError("A replay has its own seed. Leave out --seed.");
    const wanted = given.number("ticks", 0);
    const game = await importGame(given.positionals[0]);
    const replay = replayFile === undefined ? undefined : await readReplay(replayFile);
    const ticks = wanted ?? replay?.ticks ?? 60;
    const simulation = await simulate(game, { seed: given.text("seed"), replay, ticks: 0 });
    if (extname(output).toLowerCase() === ".gif") writeWhole(output, gifOf(simulation, ticks));
    else {
      for (const _ of eachTick(simulation, ticks));
      await savePicture(output, simulation.frame());
    }
  },
} satisfies Command;

function* eachTick(simulation: Simulation, ticks: number): Generator<void> {
  const progress = new Progress("Tick", ticks);
  try {
    while (simulation.ticks < ticks && !simulation.hasQuit) {
      simulation.step();
      progress.show(simulation.ticks);
      yield;
    }
  } finally {
    progress.clear();
  }
}

/** The pieces of a GIF as they are made, so that a long one is never all in memory. */
function* gifOf(simulation: Simulation, ticks: number): Generator<Uint8Array> {
  const { runner } = simulation;
  const gif = new GifWriter();
  const canvas = runner.frame();
  if (ticks === 0 || runner.hasQuit) gif.add(canvas, 1 / runner.tickRate);
  for (const _ of eachTick(simulation, ticks)) {
    runner.draw(canvas);
    gif.add(canvas, 1 / runner.tickRate);
    yield gif.take();
  }
  yield gif.finish();
}
