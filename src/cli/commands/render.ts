import { extname } from "node:path";
import { pcm16, wavHeader } from "../../audio/codecs/wav-encode.ts";
import type { Sound } from "../../audio/sound.ts";
import { GifWriter } from "../../picture/codecs/gif/writer.ts";
import { readReplay, type Simulation, simulate } from "../../platform/headless/simulation.ts";
import { writeWhole } from "../../platform/node/files.ts";
import { encoderFor, writePicture } from "../../platform/node/picture-files.ts";
import { type Command, usageError } from "../command.ts";
import { importGame } from "../import-game.ts";
import { Progress } from "../progress.ts";

export default {
  takes: ["GAME"],
  flags: {
    output: { value: "FILE", short: "o", help: "A .png, .jpg or .bmp for the last frame, or a .gif for all." },
    audio: { value: "FILE", help: "A .wav for all that was heard. With this, -o can be left out." },
    ticks: { value: "N", help: "How many ticks to play. The default is all of the replay, or else 60." },
    seed: { value: "N", help: "The seed of the game's random numbers. The default is 1." },
    replay: { value: "FILE", help: "Recorded input to play, with its own seed." },
  },
  example: "holm render game.ts --ticks 120 -o shot.png",
  async run(given) {
    const audio = given.text("audio");
    if (audio !== undefined && !/\.wav$/i.test(audio))
      throw usageError(`--audio takes a name that ends in .wav, not "${audio}".`);
    const output = audio === undefined ? given.required("output") : given.text("output");
    if (output !== undefined) encoderFor(output);
    const replayFile = given.text("replay");
    if (replayFile !== undefined && given.has("seed")) throw usageError("A replay has its own seed. Leave out --seed.");
    const wanted = given.number("ticks", 0);
    const game = await importGame(given.positionals[0]);
    const replay = replayFile === undefined ? undefined : await readReplay(replayFile);
    const ticks = wanted ?? replay?.ticks ?? 60;
    const simulation = await simulate(game, { seed: given.text("seed"), replay, ticks: 0 });
    const samples: Uint8Array[] = [];
    const step = (): unknown => (audio ? samples.push(pcm16(simulation.listen().channels)) : simulation.step());
    const playing = eachTick(simulation, ticks, step);
    if (output && extname(output).toLowerCase() === ".gif") writeWhole(output, gifOf(simulation, playing));
    else {
      for (const _ of playing);
      if (output) await writePicture(output, simulation.frame());
    }
    if (audio) writeWhole(audio, wavOf(samples, simulation.listen(0)));
  },
} satisfies Command;

function* eachTick(simulation: Simulation, ticks: number, step: () => void): Generator<void> {
  const progress = new Progress("Tick", ticks);
  try {
    while (simulation.ticks < ticks && !simulation.hasQuit) {
      step();
      progress.show(simulation.ticks);
      yield;
    }
  } finally {
    progress.clear();
  }
}

/** The pieces of a GIF as they are made, so that a long one is never all in memory. */
function* gifOf({ runner }: Simulation, playing: Iterable<void>): Generator<Uint8Array> {
  const gif = new GifWriter();
  const canvas = runner.frame();
  for (const _ of playing) {
    runner.draw(canvas);
    gif.add(canvas, 1 / runner.tickRate);
    yield gif.take();
  }
  if (runner.ticks === 0) gif.add(canvas, 1 / runner.tickRate);
  yield gif.finish();
}

/** A WAV header followed by 16-bit `samples`. The sound gives only the sample rate and the number of channels. */
function wavOf(samples: Uint8Array[], { sampleRate, channels }: Sound): Uint8Array[] {
  const frames = samples.reduce((sum, { length }) => sum + length, 0) / (2 * channels.length);
  return [wavHeader(sampleRate, channels.length, frames), ...samples];
}
