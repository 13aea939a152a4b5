// The pictures of the guides. Where a picture follows a program, it is drawn by running the page's own code, so that
// the two cannot drift apart.

import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import * as holm from "holm";
import { Canvas, circle, drawText, Effect, Path, type Picture, rect, vec } from "holm";
import { readPicture } from "holm/node";
import * as physics from "holm/physics";
import { simulate } from "holm/testing";
import * as ui from "holm/ui";
import { SHOPKEEPER } from "../../examples/ui/art.ts";

/** The files that the guides' programs load. */
const ASSETS = new URL("../../examples/platformer/assets/", import.meta.url);
const ENTRY_POINTS: Partial<Record<string, object>> = { holm, "holm/ui": ui, "holm/physics": physics };
const BACKGROUND = "#1d2b53";

/**
 * Runs the first `ts` block of a page that contains `marker`, and returns its exports. The block can import holm, and
 * any block of the same page that is named by a first line such as `// level.ts`. `given` has what it `declare`s.
 */
function exportsOf<Exports>(page: string, marker: string, given: object = {}): Exports {
  const text = readFileSync(new URL(`../${page}`, import.meta.url), "utf8");
  const blocks = [...text.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);
  const source = blocks.find((code) => code.includes(marker));
  if (!source) throw new Error(`No ts block of docs/${page} contains ${marker}.`);
  const define = { "import.meta.url": JSON.stringify(ASSETS.href) };
  const { code } = transformSync(source, { loader: "ts", format: "iife", globalName: "block", define });
  const require = (name: string) => ENTRY_POINTS[name] ?? exportsOf(page, `// ${name.replace("./", "")}\n`);
  return new Function("require", ...Object.keys(given), `${code}; return block;`)(require, ...Object.values(given));
}

/** Starts the game of a page's block. */
function play(page: string, marker = "export default", ticks = 0) {
  return simulate(exportsOf<{ default: holm.Game }>(page, marker).default, { ticks });
}

function doubled(picture: Picture): Picture {
  return holm.resized(picture, 2 * picture.width, 2 * picture.height, { filter: "nearest" });
}

async function screenshot(page: string, ticks: number, marker?: string): Promise<Picture> {
  return doubled((await play(page, marker, ticks)).frame());
}

/** Captioned panels in a row, each drawn from its own top-left corner. */
function row(width: number, height: number, panels: Record<string, (canvas: Canvas) => void>): Picture {
  const gap = 8;
  const canvas = new Canvas(gap + (width + gap) * Object.keys(panels).length, height + 30);
  canvas.clear(BACKGROUND);
  canvas.translate(gap, gap);
  for (const [caption, draw] of Object.entries(panels)) {
    draw(canvas);
    drawText(canvas, caption, width / 2, height + 6, { anchor: "top" });
    canvas.translate(width + gap, 0);
  }
  return canvas;
}

async function foxSheet(): Promise<holm.SpriteSheet> {
  const simulation = await play("sprites.md");
  return simulation.scene.assets.fox as holm.SpriteSheet; // The page's game loads it under this name.
}

const MAZE = [
  "..............",
  "....#.........",
  "....#...####..",
  "....#...#.....",
  "....#...#.....",
  "........#.....",
  "........#.....",
];

const CELL = 22;

/** Draws the cells of a maze, and returns it as a grid to search. */
function drawMaze(canvas: Canvas, rows: readonly string[]): holm.RouteOptions {
  const isWall = (x: number, y: number) => rows[y][x] === "#";
  const [width, height] = [rows[0].length, rows.length];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      canvas.fill(rect(x * CELL, y * CELL, CELL - 1, CELL - 1), isWall(x, y) ? "#8b9bc8" : "#2b3d70");
    }
  }
  return { width, height, cost: (x, y) => (isWall(x, y) ? Infinity : 1) };
}

const GAPS = [
  "......#.......",
  "......#.......",
  "..............",
  "......#.......",
  "......#.......",
  "......#...#...",
  "..............",
  "..............",
  "..............",
];

/** Draws the ways that agents take by following a flow field. */
function drawFlow(canvas: Canvas): void {
  const field = holm.flowField(vec(12, 2), { ...drawMaze(canvas, GAPS), connectivity: 8 });
  for (const start of [vec(0.3, 0.4), vec(5.4, 0.5), vec(0.6, 4.2), vec(5.4, 5.2), vec(1.2, 8.3), vec(9.2, 8.6)]) {
    const points = [start];
    for (let at = start, way = field.directionAt(at); way?.length; way = field.directionAt(at)) {
      at = at.add(way.scaled(0.1));
      points.push(at);
    }
    canvas.stroke(new Path().polyline(points.map((point) => point.scaled(CELL))), "gold", { width: 2, join: "round" });
    canvas.fill(circle(start.scaled(CELL), 4), "gold");
  }
}

function drawRoute(
  canvas: Canvas,
  rows: string[],
  from: holm.Vec,
  to: holm.Vec,
  options: Partial<holm.RouteOptions>,
): void {
  const cells = holm.findRoute(from, to, { ...drawMaze(canvas, rows), ...options }) ?? [];
  const points = cells.map((cell) => cell.add(vec(0.5, 0.5)).scaled(CELL));
  const width = 2 * CELL * (options.clearance ?? 0);
  if (width > 0) canvas.stroke(new Path().polyline(points), "#ffd70040", { width, join: "round", cap: "round" });
  canvas.stroke(new Path().polyline(points), "gold", { width: 3, join: "round" });
  for (const { x, y } of [points[0], points[points.length - 1]]) canvas.fill(circle(x, y, 6), "gold");
}

export default {
  lighting: () => screenshot("lights.md", 1),
  async cameras() {
    const play = (scene: holm.Scene): void => {
      const tree = new holm.Sketch(circle(0, 0, 9), "#2f8f5b");
      scene.add({ graphic: new holm.Sketch(rect(0, 0, 600, 400), "#27604a") });
      for (let i = 0; i < 70; i++)
        scene.add({ position: vec(scene.random.range(10, 590), scene.random.range(10, 390)), graphic: tree });
      const players = { tomato: vec(130, 110), deepskyblue: vec(470, 280) };
      const [red, blue] = Object.entries(players).map(([color, position]) =>
        scene.add({ position, graphic: new holm.Sketch(rect(-10, -10, 20, 20), color) }),
      );
      exportsOf("camera.md", "addCamera(scene", { scene, red, blue });
    };
    return doubled(
      (await simulate(holm.defineGame({ width: 320, height: 180, scenes: { play } }), { ticks: 1 })).frame(),
    );
  },
  menu: () => screenshot("ui.md", 1),
  async dialogue() {
    const options = { speaker: "Odo", portrait: SHOPKEEPER, choices: ["Yes", "No"] };
    const play = (scene: holm.Scene): void => void scene.run(ui.say(scene, "Will you buy one?", options));
    const game = holm.defineGame({ width: 320, height: 180, background: "#3d3a6b", scenes: { play } });
    return doubled((await simulate(game, { ticks: 60 })).frame());
  },
  /** The README's game, flown by a player who flaps whenever the bird is below the next gap. */
  async "first-game"(): Promise<Picture> {
    const simulation = await play("../README.md");
    const bird = simulation.scene.get("bird");
    while (simulation.ticks < 420) {
      const ahead = simulation.scene.findAll("pipe").filter((pipe) => pipe.position.x > bird.position.x - 20);
      const gap = ahead.length > 0 ? (ahead[0].position.y + ahead[1].position.y) / 2 : 90;
      if (bird.position.y > gap + 12) simulation.press("Space");
      simulation.step();
    }
    return simulation.frame();
  },
  async tutorial(): Promise<Picture> {
    const simulation = await play("tutorial.md", "// game.ts\n");
    simulation.keyDown("ArrowRight");
    simulation.step(58);
    simulation.press("Space");
    simulation.step(16);
    return doubled(simulation.frame());
  },
  entities: () => screenshot("entities.md", 80),
  rows: () => screenshot("tilemaps.md", 1, "mapFromRows"),
  particles: () => screenshot("sprites.md", 42, "new Particles"),
  drawing: () => screenshot("drawing.md", 1),
  label: () => screenshot("text.md", 1),
  "rich-text": () => screenshot("text.md", 1, "const offer"),
  async tilemap(): Promise<Picture> {
    const simulation = await play("tilemaps.md");
    simulation.scene.camera.teleport(vec(400, 166));
    simulation.step();
    return doubled(simulation.frame());
  },
  async tower(): Promise<Picture> {
    const simulation = await play("physics.md");
    simulation.step(42);
    simulation.scene.add({ graphic: physics.physicsOf(simulation.scene).debugView });
    const canvas = new Canvas(640, 280);
    simulation.draw(canvas);
    return canvas;
  },
  async bounce(): Promise<Picture> {
    const simulation = await play("collision.md");
    const ball = simulation.scene.get("ball");
    const trail: holm.Vec[] = [];
    while (simulation.ticks < 156) {
      trail.push(ball.position);
      simulation.step(2);
    }
    simulation.scene.on("draw", (target) => {
      for (const { x, y } of trail) target.fill(circle(x, y, 1), "gold", { opacity: 0.7 });
    });
    return doubled(simulation.frame());
  },
  async animation(): Promise<Picture> {
    const sheet = await foxSheet();
    const frames = sheet.animations.get("run")?.frames ?? [];
    const canvas = new Canvas(40 * frames.length, 44);
    canvas.clear(BACKGROUND);
    for (const [i, frame] of frames.entries()) canvas.drawPicture(sheet.picture(frame), 2 + 40 * i, 4);
    return doubled(canvas);
  },
  async effects(): Promise<Picture> {
    const fox = (await foxSheet()).picture(0);
    const shown = (effect: Effect) => (canvas: Canvas) => {
      const changed = holm.withEffects(fox, effect);
      canvas.drawPicture(changed, 9 + changed.bounds.x - fox.bounds.x, changed.bounds.y - fox.bounds.y);
    };
    return doubled(
      row(54, 34, {
        outline: shown(Effect.outline("white")),
        shadow: shown(Effect.shadow({ color: "black" })),
        blur: shown(Effect.blur(1.5)),
        gray: shown(Effect.gray()),
        invert: shown(Effect.invert()),
      }),
    );
  },
  async mask(): Promise<Picture> {
    type Masks = { drawClipped(target: holm.Target, photo: Picture): void; withSoftMask(photo: Picture): Picture };
    const { drawClipped, withSoftMask } = exportsOf<Masks>("drawing.md", "withSoftMask");
    const photo = new Canvas(100, 100);
    photo.clear("#8fd3ff");
    photo.fill(rect(0, 80, 100, 20), "#5fc45a");
    const oak = await readPicture(new URL("props/oak.png", ASSETS));
    photo.drawPicture(oak, 50 - oak.width / 2, 88 - oak.height);
    return doubled(
      row(100, 100, {
        photo: (canvas) => canvas.drawPicture(photo, 0, 0),
        drawClipped: (canvas) => drawClipped(canvas, photo),
        withSoftMask: (canvas) => canvas.drawPicture(withSoftMask(photo), 0, 0),
      }),
    );
  },
  transitions(): Picture {
    const screen = (text: string, color: string) => {
      const canvas = new Canvas(200, 112);
      canvas.clear(color);
      drawText(canvas, text, 100, 56, { size: 40, anchor: "center" });
      return canvas;
    };
    const halfWay = (transition: holm.Transition) => (canvas: Canvas) => {
      const frame = new Canvas(200, 112);
      transition.draw(frame, screen("Title", "crimson"), screen("Play", "seagreen"), 0.5);
      canvas.drawPicture(frame, 0, 0);
    };
    return row(200, 112, { fade: halfWay(holm.fade(1)), slide: halfWay(holm.slide(1)), wipe: halfWay(holm.wipe(1)) });
  },
  camera(): Picture {
    const canvas = new Canvas(640, 220);
    canvas.clear(BACKGROUND);
    for (let x = 20; x < 600; x += 100) canvas.fill(rect(x, 190 - (x % 3) * 8, 80, 10), "seagreen");
    const box = (area: holm.Rect, caption: string, color: string, dash?: number[]) => {
      canvas.stroke(area, color, { width: 2, dash });
      drawText(canvas, caption, area.x + 6, area.y + 5, { color });
    };
    box(rect(10, 10, 620, 200), "camera.bounds", "#8b9bc8");
    box(rect(180, 26, 320, 180), "camera.view", "white");
    box(rect(300, 91, 80, 50), "deadZone", "gold", [6, 4]);
    canvas.fill(rect(358, 118, 10, 14), "#ff5d7d");
    return canvas;
  },
  easings(): Picture {
    const names = ["linear", "quad-in", "cubic-in-out", "back-out", "elastic-out", "bounce-out"] as const;
    const graph = (name: holm.Easing) => (canvas: Canvas) => {
      const ease = holm.easing(name);
      const points = Array.from({ length: 97 }, (_, x) => vec(x, 100 - 70 * ease(x / 96)));
      canvas.fill(rect(0, 30, 96, 70), "#2b3d70");
      canvas.stroke(new Path().polyline(points), "gold", { width: 2, join: "round" });
    };
    return row(96, 102, Object.fromEntries(names.map((name) => [name, graph(name)])));
  },
  route: () =>
    row(308, 154, {
      "connectivity: 4": (canvas) => drawRoute(canvas, MAZE, vec(1, 3), vec(10, 5), { connectivity: 4 }),
      "connectivity: 8": (canvas) => drawRoute(canvas, MAZE, vec(1, 3), vec(10, 5), { connectivity: 8 }),
    }),
  "route-clearance": () =>
    row(308, 198, {
      "smooth: true": (canvas) => drawRoute(canvas, GAPS, vec(1, 4), vec(12, 1), { connectivity: 8, smooth: true }),
      "with clearance: 0.9": (canvas) =>
        drawRoute(canvas, GAPS, vec(1, 4), vec(12, 1), { connectivity: 8, smooth: true, clearance: 0.9 }),
    }),
  "flow-field": () => row(308, 198, { "six agents, one field": drawFlow }),
};
