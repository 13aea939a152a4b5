import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Canvas, defineGame, encodePng, spriteSheet } from "holm";
import { simulate } from "holm/testing";
import { writeAseprite } from "../../scripts/aseprite-writer.ts";
import type { Workload } from "../suite.ts";

const SIDE = 32;
const FRAMES_A_TAG = 10;

/** Loads a sheet of 500 frames and one of 5,000. If each frame costs the same however many there are, the ratio is 10. */
function tenfold(name: string, extension: string, write: (frames: number[]) => string | Uint8Array): Workload {
  return {
    name,
    prepare(scale) {
      const folder = mkdtempSync(join(tmpdir(), "holm-bench-"));
      process.once("exit", () => rmSync(folder, { recursive: true }));
      writeFileSync(join(folder, "page.png"), encodePng(new Canvas(SIDE, SIDE)));
      const counts = [50, 500].map((tags) => FRAMES_A_TAG * Math.ceil(tags * scale));
      const contenders = counts.map((count) => {
        const path = join(folder, `${count}.${extension}`);
        writeFileSync(path, write([...Array(count).keys()]));
        const game = defineGame({ width: 1, height: 1, assets: { sheet: spriteSheet(path) }, scenes: { play: {} } });
        return {
          name: `${count.toLocaleString("en")} frames`,
          async run() {
            const { frames, animations } = (await simulate(game)).scene.assets.sheet;
            return [frames.length, animations.size * FRAMES_A_TAG];
          },
        };
      });
      return {
        contenders,
        verify(results) {
          if (`${results}` !== `${counts.map((count) => [count, count])}`)
            throw new Error(`It read ${results} frames.`);
          return undefined;
        },
      };
    },
  };
}

const tagOf = (frame: number): string => `move${Math.floor(frame / FRAMES_A_TAG)}x`;
const tagsOf = (frames: number[]) =>
  frames
    .filter((i) => i % FRAMES_A_TAG === 0)
    .map((from) => ({ name: tagOf(from), from, to: from + FRAMES_A_TAG - 1 }));
const pixelsOf = (frame: number) =>
  new Uint8Array(4 * SIDE * SIDE).map((_, i) => (i % 4 === 3 ? 255 : (frame + (i >> 4)) * 16));

export default [
  tenfold("loading an Aseprite file of two layers", "aseprite", (frames) =>
    writeAseprite({
      width: SIDE,
      height: SIDE,
      layers: [{ name: "body" }, { name: "shade", blend: "multiply", opacity: 128 }],
      frames: frames.map((i) => ({
        cels: [
          { layer: 0, pixels: pixelsOf(i) },
          i === 0 ? { layer: 1, pixels: pixelsOf(7) } : { layer: 1, linkTo: 0 },
        ],
      })),
      tags: tagsOf(frames),
    }),
  ),
  tenfold("loading Aseprite's JSON", "json", (frames) =>
    JSON.stringify({
      frames: frames.map((i) => ({ filename: `hero ${i}.aseprite`, frame: { x: 0, y: 0, w: SIDE, h: SIDE } })),
      meta: { image: "page.png", frameTags: tagsOf(frames) },
    }),
  ),
  tenfold("loading an XML atlas", "xml", (frames) => {
    const lines = frames.map(
      (i) => `<SubTexture name="${tagOf(i)}${i}" x="0" y="0" width="${SIDE}" height="${SIDE}"/>`,
    );
    return `<TextureAtlas imagePath="page.png">${lines.join("\n")}</TextureAtlas>`;
  }),
  tenfold("loading a libGDX atlas", "atlas", (frames) =>
    ["page.png", ...frames.map((i) => `${tagOf(i)}\nindex:${i}\nbounds:0,0,${SIDE},${SIDE}`)].join("\n"),
  ),
] satisfies Workload[];
