import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeAnimation, fontFile, soundFile, spriteSheet, streamed, tiledMap } from "holm";
import { expect, test, vi } from "vitest";
import { runHolm } from "../cli/holm.ts";
import { loadAsset } from "../load-asset.ts";
import { apngOf, tgaOf } from "../picture-files.ts";
import { scratchFolder } from "../scratch.ts";
import { bytesOf, soundFile as tone } from "../sound-files/tones.ts";

function saved(name: string, bytes: Uint8Array): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  return path;
}

const TGA = tgaOf({ type: 3, depth: 8, width: 2, height: 1 }, [1, 2]);
const blink = (plays) => apngOf(1, [{ rgba: [255, 0, 0, 255] }, { rgba: [0, 0, 255, 255] }], plays);

test.each([
  ["a.tga", TGA, { width: 2 }],
  ["a.png", TGA, { width: 2 }],
  ["a.apng", blink(0), { width: 1 }],
  ["a.oga", tone("mono.oga"), { sampleRate: 11025 }],
  ["a.OPUS", tone("stereo.opus"), { sampleRate: 48000 }],
  ["a.ogg", tone("stereo.opus"), { sampleRate: 48000 }],
  ["a.flac", tone("stereo.flac"), { sampleRate: 44100 }],
])("%s loads as its extension says, in the format that it holds", async (name, bytes, want) => {
  expect(await loadAsset(saved(name, bytes))).toMatchObject(want);
});

test.each(["a.csv", "a.xml"])("%s loads as text, with one warning that names it if it is not UTF-8", async (name) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(await loadAsset(saved(name, bytesOf("Caf\xe9\r\n")))).toBe("Café\n");
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`${name} is not UTF-8`)]]);
});

test.each([
  [/AVIF.*Export it as PNG/, "\0\0\0\x1cftypavif\0\0\0\0"],
  [/M4A.*Export it as Ogg/, "\0\0\0\x1cftypM4A \0\0\x02\0"],
])("%s is the advice, whatever the file is named or loaded as", async (message, start) => {
  const paths = ["a.png", "a.m4a", "a.wav", "a.ttf", "a.pal", "a.tmx", "a.atlas"].map((name) =>
    saved(name, bytesOf(start)),
  );
  const wrapped = [soundFile, streamed, fontFile, spriteSheet, tiledMap].map((wrap) => wrap(paths[1]));
  for (const source of [...paths, ...wrapped]) await expect(loadAsset(source)).rejects.toThrow(message);
});

test.each([
  ["a.wav", '<svg xmlns="http://www.w3.org/2000/svg"/>', /an SVG picture, not a sound. Load it as a picture/],
  ["a.tsx", '<?xml version="1.0"?>\n<tileset name="a"/>', /a Tiled tileset or template, not a picture/],
])("%s is named for what it is", async (name, text, message) => {
  await expect(loadAsset(saved(name, bytesOf(text)))).rejects.toThrow(message);
});

test.each([
  [0, 0],
  [1, null],
  [3, 2],
])("holm convert makes a PNG that plays %d times a GIF with a loop count of %s", async (plays, repeats) => {
  const path = saved("a.png", blink(plays));
  expect(runHolm(".", "convert", path, `${path}.gif`).stderr).toBe("");
  const { frames, loopCount } = await decodeAnimation(readFileSync(`${path}.gif`));
  expect([frames.length, loopCount]).toEqual([2, repeats]);
});
