import {
  addCamera,
  addLights,
  addMap,
  Canvas,
  defineGame,
  mapFromRows,
  Random,
  rect,
  type Scene,
  Sprite,
  Vec,
  vec,
} from "holm";
import { simulate } from "holm/testing";
import { ball } from "../renderers/scenes.ts";
import type { Contender, Workload } from "../suite.ts";

const [WIDTH, HEIGHT] = [1280, 720];
const [COLUMNS, ROWS, TILE] = [120, 68, 32];
/** About 300 of them are on the screen. */
const CREATURES = 2700;

function tile(color: string): Canvas {
  const canvas = new Canvas(TILE, TILE);
  canvas.clear(color);
  canvas.fill(rect(1, 1, TILE - 2, TILE - 2), "white", { opacity: 0.2 });
  return canvas;
}

/** A dungeon of nine screens, in which a tenth of the tiles are walls, with creatures wandering over it. */
function addDungeon(scene: Scene): void {
  const random = new Random("dungeon");
  const rows = Array.from({ length: ROWS }, () =>
    Array.from({ length: COLUMNS }, () => (random.chance(0.1) ? "#" : " ")).join(""),
  );
  addMap(
    scene,
    mapFromRows(
      rows.map(() => ".".repeat(COLUMNS)),
      { ".": tile("tan") },
    ),
    { solid: [] },
  );
  addMap(scene, mapFromRows(rows, { "#": tile("sienna") }));
  const picture = ball(32);
  for (let i = 0; i < CREATURES; i++) {
    const position = vec(random.range(0, COLUMNS * TILE), random.range(0, ROWS * TILE));
    scene.add({ position, velocity: Vec.fromAngle(random.angle(), 2), graphic: new Sprite(picture) });
  }
  scene.camera.position = vec(1.5 * WIDTH, 1.5 * HEIGHT);
}

/** A tick and a frame of the dungeon, with something added. */
async function dungeon(name: string, add: (scene: Scene) => void): Promise<Contender & { canvas: Canvas }> {
  const simulation = await simulate(defineGame({ width: WIDTH, height: HEIGHT, scenes: { play: addDungeon } }));
  add(simulation.scene);
  const canvas = new Canvas(WIDTH, HEIGHT);
  const run = (): unknown => {
    simulation.step();
    simulation.draw(canvas);
    return canvas.getPixel(0, 0);
  };
  return { name, canvas, run };
}

function darkShare(canvas: Canvas): number {
  const bytes = canvas.toRgba();
  return bytes.filter((byte, i) => i % 4 === 0 && byte < 40).length / (WIDTH * HEIGHT);
}

export default [
  {
    name: "two half-screen cameras",
    async prepare() {
      const whole = await dungeon("one whole", () => {});
      const halves = await dungeon("two halves", (scene) => {
        scene.camera.viewport = rect(0, 0, WIDTH / 2, HEIGHT);
        addCamera(scene, { viewport: rect(WIDTH / 2, 0, WIDTH / 2, HEIGHT), position: vec(700, 500) });
      });
      return {
        contenders: [whole, halves],
        verify() {
          if (darkShare(whole.canvas) > 0.1 || darkShare(halves.canvas) > 0.1) throw new Error("A view is not filled.");
          return undefined;
        },
      };
    },
  },
  {
    name: "ten moving lights of radius 200, with shadows",
    async prepare() {
      const unlit = await dungeon("no lights", () => {});
      const lit = await dungeon("ten lights", (scene) => {
        const lights = addLights(scene, { ambient: "#101020" });
        for (let i = 0; i < 10; i++) {
          const home = vec(WIDTH + 140 + 250 * (i % 5), HEIGHT + 190 + 340 * Math.floor(i / 5));
          const light = lights.add({ radius: 200, color: i % 2 ? "#ffd9a0" : "#ffb0d0" });
          light.on("tick", () => (light.position = home.add(Vec.fromAngle(scene.time + i, 30))));
        }
      });
      return {
        contenders: [unlit, lit],
        verify() {
          const share = darkShare(lit.canvas);
          if (share < 0.2 || share > 0.8) throw new Error(`${share} of the lit frame is dark.`);
          return `${Math.round(100 * (1 - share))}% lit`;
        },
      };
    },
  },
] satisfies Workload[];
