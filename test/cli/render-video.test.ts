import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodePicture } from "holm";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../scratch.ts";
import { inRepository, runHolm } from "./holm.ts";
import { MOVING_DOT, smallGame } from "./render-game.ts";

const RENDER = [inRepository("bin/holm.js"), "render", "."];
const hasFfmpeg = spawnSync("ffmpeg", ["-version"]).status === 0;

const decoded = (file: string, ...format: string[]) =>
  execFileSync("ffmpeg", ["-v", "error", "-i", file, ...format, "-"]);
const streamsOf = (file: string) =>
  JSON.parse(execFileSync("ffprobe", ["-v", "error", "-show_streams", "-of", "json", file], { encoding: "utf8" }))
    .streams;

/** A game's folder that has an older a.mp4, and a check that the folder is still just as it was. */
function gameWithOldVideo(start: string) {
  const folder = smallGame(start);
  writeFileSync(join(folder, "a.mp4"), "old");
  const expectUnchanged = () =>
    expect([readdirSync(folder), readFileSync(join(folder, "a.mp4"), "utf8")]).toEqual([["a.mp4", "game.ts"], "old"]);
  return { folder, expectUnchanged };
}

/** An environment whose only program is an ffmpeg that lists `encoders`, and otherwise runs the shell code `script`. */
function withFakeFfmpeg(encoders: string[], script = "") {
  const folder = scratchFolder();
  const list = encoders.map((name) => `echo " V..... ${name} An encoder";`).join(" ");
  const source = `#!/bin/sh\nPATH="${process.env.PATH}"\nif [ "$2" = -encoders ]; then ${list} exit; fi\n${script}`;
  writeFileSync(join(folder, "ffmpeg"), source, { mode: 0o755 });
  return { ...process.env, PATH: folder };
}

/** Shell code that takes the frames, and in the second pass starts the file and then runs `then`. */
const inSecondPass = (then: string) =>
  `for last; do :; done; if [ "$last" = pipe:1 ]; then exec cat >/dev/null; fi; echo half >"\${last#file:}"; ${then}`;

describe.skipIf(!hasFfmpeg)("with ffmpeg", () => {
  test.each([
    ["mp4", "h264", "aac"],
    ["webm", "vp9", "opus"],
  ])("an .%s of an odd size has the game's colours, and its sound starts with its flash", (extension, video, audio) => {
    const folder = smallGame(`const beep = synthesize({ pitch: "A4", duration: 0.1 });
      scene.on("tick", () => tick === 16 && scene.audio.play(beep));
      scene.on("draw", (t) => t.fill(rect(0, 0, 33, 21), tick < 16 ? "#20c040" : "#e03080"));`);
    const name = `-i a:b %d $(c);'.${extension}`;
    expect(runHolm(folder, "render", ".", "--ticks", "30", "--scale", "3", "-o", name).stderr).toBe("");
    expect(readdirSync(folder)).toEqual([name, "game.ts"]);
    const file = join(folder, name);
    const tags = { color_range: "tv", color_space: "bt709", color_primaries: "bt709", color_transfer: "iec61966-2-1" };
    expect(streamsOf(file)).toMatchObject([
      { codec_name: video, width: 100, height: 64, pix_fmt: "yuv420p", r_frame_rate: "60/1", ...tags },
      { codec_name: audio, channels: 2 },
    ]);
    const frames = decoded(file, "-vsync", "passthrough", "-f", "rawvideo", "-pix_fmt", "rgb24");
    const frameBytes = 3 * 100 * 64;
    expect(frames.length).toBe(30 * frameBytes);
    // The last pixel of a frame is one that was added to make its sides even.
    const errorAt = (tick, color) => Math.max(...color.map((c, i) => Math.abs(frames[tick * frameBytes - 3 + i] - c)));
    expect(Math.max(errorAt(15, [0x20, 0xc0, 0x40]), errorAt(16, [0xe0, 0x30, 0x80]))).toBeLessThan(6);
    const samples = new Int8Array(decoded(file, "-f", "s8", "-ac", "1", "-ar", "8000"));
    expect(samples.findIndex((sample) => Math.abs(sample) > 4) / 8000).toBeCloseTo(15 / 60, 2);
  });

  test("a silent game's .mp4 has no sound track, starts with its index, and is the same from any number of workers", () => {
    const folder = smallGame(MOVING_DOT);
    const [one, two] = ["1", "2"].map((workers) => {
      expect(runHolm(folder, "render", ".", "--workers", workers, "-o", "new/a.mp4").stderr).toBe("");
      return readFileSync(join(folder, "new/a.mp4"));
    });
    expect(one.equals(two)).toBe(true);
    expect(streamsOf(join(folder, "new/a.mp4"))).toMatchObject([{ codec_type: "video", nb_frames: "60" }]);
    expect(one.toString("latin1").match(/moov|mdat/g)).toEqual(["moov", "mdat"]);
  });

  test("a replay that diverges leaves the old video as it was", () => {
    const { folder, expectUnchanged } = gameWithOldVideo(MOVING_DOT);
    const replay = JSON.parse(readFileSync(inRepository("examples/shooter/game.replay.json"), "utf8"));
    const file = join(scratchFolder(), "other.json");
    writeFileSync(file, JSON.stringify({ ...replay, game: "Untitled" }));
    expect(runHolm(folder, "render", ".", "--replay", file, "-o", "a.mp4").stderr).toContain(
      "does not follow its replay",
    );
    expectUnchanged();
  });
});

describe.skipIf(process.platform === "win32")("with a stand-in for ffmpeg", () => {
  const render = (cwd: string, env: NodeJS.ProcessEnv, ...flags: string[]) =>
    spawnSync(process.execPath, [...RENDER, "-o", "a.mp4", ...flags], { cwd, env, encoding: "utf8" });

  test("a missing ffmpeg or encoder is explained in one line, before the game is loaded", () => {
    const folder = smallGame("");
    const refusal = (stderr: RegExp) => ({ status: 1, stdout: "", stderr: expect.stringMatching(stderr) });
    expect(render(folder, { PATH: scratchFolder() })).toMatchObject(
      refusal(/^holm: .*needs ffmpeg.*install ffmpeg.*\n$/),
    );
    expect(render(folder, withFakeFfmpeg(["libx264rgb", "aac"]))).toMatchObject(
      refusal(/^holm: .*without libx264,.*\n$/),
    );
  });

  test.each([
    ["at once", "echo Out of luck >&2; exit 1"],
    ["with half of the file written", inSecondPass("echo Out of luck >&2; exit 1")],
  ])("an ffmpeg that fails %s is quoted, and the old video stays", (_, script) => {
    const { folder, expectUnchanged } = gameWithOldVideo("");
    expect(render(folder, withFakeFfmpeg(["libx264", "aac"], script))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^holm: ffmpeg could not write .*a.mp4: Out of luck\n$/),
    });
    expectUnchanged();
  });

  test("Ctrl-C stops a game that never ends its tick, and the old video stays", async () => {
    const { folder, expectUnchanged } = gameWithOldVideo(
      'scene.on("tick", () => { console.warn("stuck"); for (;;); });',
    );
    const env = withFakeFfmpeg(["libx264", "aac"], "cat >/dev/null");
    const holm = spawn(process.execPath, [...RENDER, "-o", "a.mp4"], { cwd: folder, env });
    await once(holm.stderr, "data");
    holm.kill("SIGINT");
    expect(await once(holm, "exit")).toEqual([null, "SIGINT"]);
    expectUnchanged();
  });

  test("Ctrl-C while the file is being written leaves the old video", () => {
    const { folder, expectUnchanged } = gameWithOldVideo("");
    const env = withFakeFfmpeg(["libx264", "aac"], inSecondPass("kill -INT $PPID; exec sleep 30"));
    expect(render(folder, env).signal).toBe("SIGINT");
    expectUnchanged();
  });
});

test("--scale makes each pixel of a PNG a square, at whatever resolution the game has chosen", async () => {
  const folder = smallGame('scene.on("draw", (t) => t.fill(rect(0, 0, 0.25, 9), "white"));', "resolution: 2,");
  expect(runHolm(folder, "render", ".", "--scale", "3", "-o", "a.png").stderr).toBe("");
  const picture = await decodePicture(readFileSync(join(folder, "a.png")));
  const reds = [0, 1, 2, 3].map((x) => picture.getPixel(x, 0).toBytes()[0]);
  expect([picture.width, picture.height, ...reds]).toEqual([198, 126, 128, 128, 128, 0]);
});

test.each([
  [["-o", "a.avi"], ".mp4 or .webm"],
  [["-o", "a.gif", "--scale", "1000"], "Use a smaller --scale"],
  [["-o", "folder.gif"], "it is a folder"],
])("render %j is refused before any tick, saying %s", (flags, text) => {
  const folder = smallGame('scene.on("tick", () => console.log("tick"));');
  mkdirSync(join(folder, "folder.gif"));
  const { stdout, stderr } = runHolm(folder, "render", ".", ...flags);
  expect([stdout, stderr]).toEqual([expect.not.stringContaining("tick"), expect.stringContaining(text)]);
});
