import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import { HolmError } from "../../error/holm-error.ts";
import { readReplay } from "../../platform/headless/simulate.ts";
import { pathOf } from "../../platform/node/files.ts";
import { encoderFor } from "../../platform/node/picture-files.ts";
import { type Command, usageError } from "../command.ts";
import { findGame } from "../find-game.ts";
import { importGame } from "../import-game.ts";
import { checkFfmpeg } from "../render/ffmpeg.ts";
import { renderGame } from "../render/render-game.ts";
import { VIDEO_FORMATS } from "../render/video-encoder.ts";

const MAX_WORKERS = 64;

export default {
  takes: ["GAME"],
  flags: {
    output: {
      value: "FILE",
      short: "o",
      help: "A .png, .jpg or .bmp for the last frame, a .gif for all, or an .mp4 or .webm for all with sound.",
    },
    audio: { value: "FILE", help: "A .wav for all that was heard. With this, -o can be left out." },
    ticks: { value: "N", help: "How many ticks to play. The default is all of the replay, or else 60." },
    seed: { value: "N", help: "The seed of the game's random numbers. The default is 1." },
    replay: { value: "FILE", help: "Recorded input to play, with its own seed." },
    scale: { value: "N", help: "Make frames this many times as large. A whole number keeps pixels sharp." },
    workers: { value: "N", help: "How many threads draw a GIF or a video. The default is as many as help." },
  },
  example: "holm render game.ts --ticks 600 --scale 3 -o play.mp4",
  async run(given) {
    const audio = given.text("audio");
    if (audio !== undefined && !/\.wav$/i.test(audio))
      throw usageError(`--audio takes a name that ends in .wav, not "${audio}".`);
    const output = audio === undefined ? given.required("output") : given.text("output");
    const replayFile = given.text("replay");
    if (replayFile !== undefined && given.has("seed")) throw usageError("A replay has its own seed. Leave out --seed.");
    const wanted = given.number("ticks", 0);
    const workers = given.number("workers", 1, MAX_WORKERS);
    const scale = given.number("scale", 0, Infinity, true) ?? 1;
    if (scale === 0) throw usageError("--scale takes a number above 0.");
    if (output !== undefined) checkFormat(output);
    const entry = findGame(given.positionals[0]);
    let code = "";
    const game = await importGame(entry, (compiled) => {
      code = compiled;
    });
    const replay = replayFile === undefined ? undefined : await readReplay(replayFile);
    const ticks = wanted ?? replay?.ticks ?? 60;
    const job = { code, entry: pathToFileURL(entry).href, seed: given.text("seed"), replay, ticks, scale };
    const files = { output: output && pathOf(output), audio: audio && pathOf(audio) };
    await renderGame(game, () => importGame(entry), job, { ...files, workers });
  },
} satisfies Command;

/** Throws unless this machine can write the format that a name's extension stands for. */
function checkFormat(output: string): void {
  const extension = extname(output).toLowerCase();
  const video = VIDEO_FORMATS[extension];
  if (video) {
    checkFfmpeg(extension, [video.videoEncoder, video.audioEncoder]);
    return;
  }
  try {
    encoderFor(output);
  } catch (cause) {
    const cure = "End the name in .png, .jpg, .bmp, .gif, .mp4 or .webm.";
    throw new HolmError("unknown-format", `Cannot write a picture or a video as ${output}. ${cure}`, { cause });
  }
}
