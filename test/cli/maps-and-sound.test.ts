import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { decodePicture, decodeSound } from "holm";
import { expect, onTestFinished, test } from "vitest";
import { devSite } from "../../src/cli/dev-site.ts";
import { serveLocally } from "../../src/cli/local-server.ts";
import * as ldtk from "../assets/ldtk-files.ts";
import { BLUE, CLEAR, colorsAt, LIME, objects, RED, tiles, tmj, writeFiles } from "../assets/map-files.ts";
import { soundFile } from "../sound-files/tones.ts";
import { runHolm } from "./holm.ts";

const HOLM = fileURLToPath(new URL("../../bin/holm.js", import.meta.url));

function project() {
  const layers = [
    tiles([[1, 0, 0, 0]]),
    objects([{ gid: 3, x: 4, y: 4 }]),
    tiles([[0, 0, 2, 0]], { name: "a" }),
    { type: "group", name: "b", layers: [tiles([[0, 0, 0, 4]])] },
  ];
  const folder = new URL(
    ".",
    writeFiles({
      "level.TMJ": tmj(layers, { backgroundcolor: "#123456" }),
      "world.ldtk": ldtk.project([
        ldtk.level("Cave", [ldtk.tileLayer([ldtk.placed(0, 0, 0)])], { __bgColor: BLUE }),
        ldtk.level("Hall", [ldtk.tileLayer([ldtk.placed(1, 0, 0)])], { __bgColor: BLUE, pxWid: 10 }),
      ]),
      "game.ts": `import { defineGame, Sound } from "holm";
      const hum = new Sound([new Float32Array(4410).fill(0.5)], 44100);
      export default defineGame({ width: 8, height: 8, scenes: { play: { start: (s) => s.after(0.25, () => s.audio.play(hum, { pan: 1 })) } } });`,
    }),
  );
  const holm = (line) => spawnSync(process.execPath, [HOLM, ...line.split(" ")], { cwd: folder, encoding: "utf8" });
  return { holm, at: (name) => new URL(name, folder) };
}

test("convert draws a whole map with its tile objects on a clear ground, less the hidden layers and groups", async () => {
  const { holm, at } = project();
  expect(holm("convert level.TMJ out.png --hide-layer a --hide-layer b --scale 2").stderr).toBe("");
  const picture = await decodePicture(readFileSync(at("out.png")));
  expect([picture.width, picture.height, ...colorsAt(picture, [7, 7], [8, 0], [16, 0], [24, 0])]).toEqual([
    32,
    8,
    RED,
    BLUE,
    CLEAR,
    CLEAR,
  ]);
});

test.each([
  ["", [12, RED, BLUE]],
  [" --level Hall --transparent", [10, LIME, CLEAR]],
])("convert world.ldtk%s draws one level", async (flags, want) => {
  const { holm, at } = project();
  expect(holm(`convert world.ldtk out.png${flags}`).stderr).toBe("");
  const picture = await decodePicture(readFileSync(at("out.png")));
  expect([picture.width, ...colorsAt(picture, [0, 0], [4, 0])]).toEqual(want);
});

test.each(["", " -o out.gif"])("render --audio%s writes each sound at its time and on its side", async (more) => {
  const { holm, at } = project();
  expect(holm(`render game.ts --ticks 30 --audio out.wav${more}`).stderr).toBe("");
  const {
    channels: [left, right],
    duration,
  } = await decodeSound(readFileSync(at("out.wav")));
  expect([duration, left.some(Boolean), right.filter((sample) => sample === 0.5).length]).toEqual([0.5, false, 4410]);
  // The fifteenth tick starts it.
  expect([right.findIndex(Boolean), existsSync(at("out.gif"))]).toEqual([14 * 735, more !== ""]);
});

test.each([
  ["convert level.TMJ out.png --hide-layer grond", 1, 'Did you mean "ground"?'],
  ["convert level.TMJ out.png --scale 2000", 1, "Give a --scale below 1024"],
  ["convert world.ldtk out.png --level Hal", 1, 'Did you mean "Hall"?'],
  ["convert level.TMJ out.png --level Hall", 2, "level.TMJ is one map"],
  ["convert tiles.png out.png --hide-layer a", 2, "--hide-layer is for Tiled maps"],
  ["render game.ts -o out.png --audio out.mp3", 2, "ends in .wav"],
])("holm %s exits with %d, says %s and writes nothing", (line, status, message) => {
  const { holm, at } = project();
  expect(holm(line)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(existsSync(at("out.png"))).toBe(false);
});

test("render --audio writes streamed music as it does the same file decoded whole", async () => {
  const gameOf = (entry) => `import { defineGame, streamed } from "holm";
    const play = (scene) => void scene.audio.playMusic(scene.assets.theme, { loopStart: 0.05 });
    export default defineGame({ width: 8, height: 8, root: import.meta.url, assets: { theme: ${entry} }, scenes: { play } });`;
  const folder = writeFiles({
    "theme.ogg": Buffer.from(soundFile("stereo.ogg")),
    "streamed.ts": gameOf('streamed("theme.ogg")'),
    "whole.ts": gameOf('"theme.ogg"'),
  });
  const [streamed, whole] = ["streamed", "whole"].map((name) => {
    const words = [HOLM, "render", `${name}.ts`, "--ticks", "60", "--audio", `${name}.wav`];
    expect(spawnSync(process.execPath, words, { cwd: new URL(".", folder), encoding: "utf8" }).stderr).toBe("");
    return readFileSync(new URL(`${name}.wav`, folder));
  });
  expect(streamed.equals(whole)).toBe(true);
  expect(Math.max(...(await decodeSound(streamed)).channels[1].subarray(-999))).toBeCloseTo(0.5, 1);
});

test("dev and build give a page the list of maps that a world's patterns need, with nothing hidden in it", async () => {
  const entry = writeFiles({
    "game.ts": 'export default { id: "a", width: 1, height: 1, assets: { land: "land.world" }, scenes: { play: {} } };',
    "land.world": { patterns: [{ regexp: "r(\\d+)-(\\d+)" }] },
    "r1-0.tmj": tmj([tiles([[1]])]),
    "unused.tmj": tmj([]),
    ".hidden.json": {},
    ".art/r0-0.tmj": tmj([]),
  });
  const names = ["r1-0.tmj", "unused.tmj"];
  expect(runHolm(dirname(fileURLToPath(entry)), "build", "game.ts", "-o", "dist").status).toBe(0);
  expect(JSON.parse(readFileSync(new URL("dist/holm-maps.json", entry), "utf8"))).toEqual(names);
  expect(names.map((name) => existsSync(new URL(`dist/${name}`, entry)))).toEqual([true, false]);
  const { url, server } = await serveLocally(devSite(fileURLToPath(entry)), 0);
  onTestFinished(() => server.close().closeAllConnections());
  expect(await (await fetch(`${url}holm-maps.json`)).json()).toEqual(names);
  expect((await fetch(`${url}.art/holm-maps.json`)).status).toBe(404);
});
