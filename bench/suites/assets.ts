import { deepStrictEqual, ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { addMap, Canvas, defineGame, encodePng, rect, Sound, type TileMap, tiledMap, vec } from "holm";
import { simulate } from "holm/testing";
import type { Contender, Contest, Workload } from "../suite.ts";

const TILE = 16;
const [WIDTH, HEIGHT] = [640, 360];
const COLORS = ["skyblue", "lightblue", "sienna", "peru"];
const VOICES = 32;
const SAMPLE_RATES = [8000, 22_050, 44_100, 48_000];

/** Of the top layer: platforms of 3 to 9 cells on every fifth row. It depends on the cell alone, not on the map's size. */
function platformAt(x: number, y: number): number {
  return y % 5 === 4 && (x + 7 * y) % 16 < 3 + ((y + (x >> 4)) % 7) ? 3 + (x & 1) : 0;
}

function skyAt(x: number, y: number): number {
  return 1 + ((Math.imul(x * 31 + y, 0x9e37_79b1) >>> 20) & 1);
}

function cellsOf(side: number, at: (x: number, y: number) => number): Uint32Array {
  return new Uint32Array(side * side).map((_, i) => at(i % side, Math.floor(i / side)));
}

function layerOf(name: string, side: number, cells: Uint32Array, encoding: "csv" | "zlib"): string {
  const data =
    encoding === "csv"
      ? `"csv">${cells.join()}`
      : `"base64" compression="zlib">${deflateSync(cells).toString("base64")}`;
  return `<layer name="${name}" width="${side}" height="${side}"><data encoding=${data}</data></layer>`;
}

let folder = "";
let written = 0;

/** Writes a map in a folder that lasts as long as the process. */
function mapFile(side: number, layers: string, infinite = 0): URL {
  if (!folder) process.once("exit", () => rmSync(folder, { recursive: true }));
  folder ||= mkdtempSync(join(tmpdir(), "holm-bench-"));
  const path = join(folder, `${written++}.tmx`);
  const tiles = new Canvas(TILE * COLORS.length, TILE);
  for (const [i, color] of COLORS.entries()) tiles.fill(rect(i * TILE, 0, TILE, TILE), color);
  writeFileSync(join(folder, "tiles.png"), encodePng(tiles));
  const size = `tilewidth="${TILE}" tileheight="${TILE}"`;
  const tileset = `<tileset firstgid="1" ${size}><image source="tiles.png"/></tileset>`;
  writeFileSync(path, `<map width="${side}" height="${side}" ${size} infinite="${infinite}">${tileset}${layers}</map>`);
  return pathToFileURL(path);
}

async function load(file: URL): Promise<TileMap> {
  const game = defineGame({ width: 1, height: 1, assets: { map: tiledMap(file) }, scenes: { play: {} } });
  return (await simulate(game)).scene.assets.map;
}

/** The megabytes that a loaded map keeps, and the most that loading it adds, in a process of its own. */
function memoryOf(file: URL): string {
  const script = `import { defineGame } from "holm"; import { simulate } from "holm/testing";
    const used = async () => {
      for (const _ of [1, 2]) await new Promise((done) => setTimeout(done, 20, gc()));
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return heapUsed + arrayBuffers;
    };
    const load = (map) => simulate(defineGame({ width: 1, height: 1, assets: { map }, scenes: { play: {} } }));
    await load("${mapFile(1, layerOf("sky", 1, new Uint32Array(1), "zlib"))}");
    const [before, rss] = [await used(), process.memoryUsage.rss()];
    globalThis.kept = await load("${file}");
    const grown = process.memoryUsage.rss() - rss;
    console.log([await used() - before, grown].map((bytes) => (bytes / 2 ** 20).toFixed(1)).join(" of "));`;
  return execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script], {
    encoding: "utf8",
  }).trim();
}

/** Loads each file, and checks the map with `check`. */
function loading(files: [name: string, file: URL][], check: (map: TileMap, index: number) => void): Contest {
  return {
    contenders: files.map(([name, file]) => ({ name, run: () => load(file) })),
    verify(maps) {
      for (const [i, map] of maps.entries()) check(map as TileMap, i); // Each contender gives what `load` does.
      return `MB kept, of those taken to load: ${files.map(([, file]) => memoryOf(file)).join("; ")}`;
    },
  };
}

/** A tick and a frame, with a scrolling camera and twenty bodies that run and fall. */
async function playing(side: number): Promise<Contender & { remark: string; replay(): Uint8ClampedArray }> {
  const layers =
    layerOf("sky", side, cellsOf(side, skyAt), "zlib") + layerOf("ground", side, cellsOf(side, platformAt), "zlib");
  const map = await load(mapFile(side, layers));
  const simulation = await simulate(defineGame({ width: WIDTH, height: HEIGHT, scenes: { play: {} } }));
  const { scene } = simulation;
  const start = performance.now();
  addMap(scene, map, { solid: ["ground"] });
  const remark = `${scene.world.size} colliders in ${Math.round(performance.now() - start)} ms`;
  const bodies = Array.from({ length: 20 }, () => scene.add({ collider: rect(-4, -4, 8, 8), body: { gravity: 900 } }));
  const canvas = new Canvas(WIDTH, HEIGHT);
  let tick = 0;
  const run = (): void => {
    if (tick++ % 60 === 0) {
      for (const [i, body] of bodies.entries())
        Object.assign(body, { position: vec(100 + 30 * i, 20), velocity: vec(40, 0) });
    }
    scene.camera.position = vec(WIDTH / 2 + 3.7 * (tick % 60), HEIGHT / 2 + 1.3 * (tick % 60));
    simulation.step();
    simulation.draw(canvas);
  };
  const replay = (): Uint8ClampedArray => {
    for (tick = 0; tick < 59; ) run();
    ok(
      bodies.some(({ onGround }) => onGround),
      "No body has landed.",
    );
    return canvas.toRgba();
  };
  return { name: `${side} × ${side}`, run, remark, replay };
}

export default [
  {
    name: "a tick and a frame of a map with colliders",
    async prepare(scale) {
      const contenders = [await playing(100), await playing(Math.max(2000 * scale, 120))];
      return {
        contenders,
        verify() {
          const [small, large] = contenders.map(({ replay }) => Buffer.from(replay()));
          ok(
            small.equals(large) && new Set(new Uint32Array(small.buffer)).size === COLORS.length,
            "The frames are wrong.",
          );
          return contenders.map(({ remark }) => remark).join("; ");
        },
      };
    },
  },
  ...(["csv", "zlib"] as const).map((encoding) => ({
    name: `loading 1, 4 and 16 times the cells, from ${encoding}`,
    prepare(scale: number) {
      const sides = [500, 1000, 2000].map((side) => Math.ceil(side * scale));
      return loading(
        sides.map((side) => [`${side} × ${side}`, mapFile(side, layerOf("sky", side, cellsOf(side, skyAt), encoding))]),
        (map, i) => {
          const read = cellsOf(sides[i], (x, y) => (map.tileLayer().getTile(vec(x, y))?.id ?? -1) + 1);
          deepStrictEqual(read, cellsOf(sides[i], skyAt));
        },
      );
    },
  })),
  {
    name: "loading 1,000 chunks of an infinite map",
    prepare(scale) {
      const count = Math.ceil(1000 * scale);
      const fileWith = (step: number): URL => {
        const chunks = Array.from({ length: count }, (_, i) => {
          const [x, y] = [(i % 32) - 16, (i >> 5) - 16].map((index) => index * step);
          return `<chunk x="${x}" y="${y}" width="16" height="16">${cellsOf(16, skyAt).join()}</chunk>`;
        });
        return mapFile(16, `<layer name="sky"><data encoding="csv">${chunks.join("")}</data></layer>`, 1);
      };
      return loading(
        [
          ["side by side", fileWith(16)],
          ["a million cells apart", fileWith(1_000_000)],
        ],
        (map) => deepStrictEqual(map.tileLayer().findCells().length, 256 * count),
      );
    },
  },
  {
    name: `a second of ${VOICES} stereo voices at mixed rates`,
    async prepare(scale) {
      const simulation = await simulate(defineGame({ width: 1, height: 1, scenes: { play: {} } }));
      const ticks = Math.ceil(60 * scale);
      const tones = Array.from({ length: VOICES }, (_, i) => ({ hertz: 100 + 7 * i, rate: 0.75 + i / 50 }));
      const wave = (side: number, turns: number): number => Math.sin(2 * Math.PI * turns + side);
      for (const [i, { hertz, rate }] of tones.entries()) {
        const length = SAMPLE_RATES[i % SAMPLE_RATES.length];
        const channels = [0, 1].map((side) =>
          Float32Array.from({ length }, (_, at) => wave(side, (hertz * at) / length)),
        );
        simulation.scene.audio.play(new Sound(channels, length), { loop: true, rate, volume: 1 / VOICES });
      }
      const times: number[] = [];
      const run = (): Sound => {
        const start = performance.now();
        const sound = simulation.listen(ticks);
        times.push(performance.now() - start);
        return sound;
      };
      return {
        contenders: [{ name: "holm", run }],
        verify([result]) {
          const { channels, sampleRate, duration } = result as Sound; // That is what `run` gives.
          for (const [side, samples] of channels.entries()) {
            for (const [i, sample] of samples.entries()) {
              const time = (simulation.ticks - ticks) / 60 + i / sampleRate;
              const exact = tones.reduce((sum, { hertz, rate }) => sum + wave(side, hertz * rate * time) / VOICES, 0);
              ok(Math.abs(sample - exact) < 1e-3, "The mix is not the sum of its waves.");
            }
          }
          return `${Math.round((1000 * duration) / times.sort((a, b) => a - b)[times.length >> 1])}× real time`;
        },
      };
    },
  },
] satisfies Workload[];
