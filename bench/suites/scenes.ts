import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { Canvas, defineGame, Particles, Random, rect, type Scene, Sprite, Vec, vec } from "holm";
import { type Simulation, simulate } from "holm/testing";
import { EXAMPLES, startExample } from "../examples.ts";
import { HEIGHT, WIDTH } from "../renderers/contest.ts";
import { ball, places } from "../renderers/scenes.ts";
import type { Contender, Workload } from "../suite.ts";

const PICTURE = ball(32);

/** A tick and a frame of a scene. */
async function playing(name: string, start: (scene: Scene) => void): Promise<Contender & { canvas: Canvas }> {
  const simulation = await simulate(defineGame({ width: WIDTH, height: HEIGHT, scenes: { play: { start } } }));
  const canvas = new Canvas(WIDTH, HEIGHT);
  return {
    name,
    canvas,
    run() {
      simulation.step();
      simulation.draw(canvas);
      return simulation.ticks;
    },
  };
}

function isBlank(canvas: Canvas): boolean {
  return canvas.toRgba().every((byte, i) => byte === (i % 4 === 3 ? 255 : 0));
}

const CHURN = `import { circle, defineGame, Sketch, tween, vec } from "holm";
  import { simulate } from "holm/testing";
  const start = (scene) => scene.on("tick", () => {
    const shape = circle(0, 0, 4);
    const position = vec(scene.random.range(0, 999), scene.random.range(0, 999));
    const thing = scene.add({ position, velocity: vec(30, 0), collider: shape, graphic: new Sketch(shape) });
    thing.on("contactStart", () => {});
    thing.on("click", () => {});
    thing.run(tween(thing, { opacity: 0 }, { duration: 9 }));
    scene.after(0.5, () => thing.destroy());
  });
  const simulation = await simulate(defineGame({ width: 99, height: 99, scenes: { play: { start } } }));`;

const RESTARTS = `import { defineGame, rect, synthesize } from "holm";
  import { simulate } from "holm/testing";
  const hum = synthesize();
  const start = (scene) => {
    scene.audio.play(hum, { loop: true });
    for (let i = 0; i < 50; i++) scene.add({ collider: rect(i, 0, 1, 1) }).on("tick", () => {});
    scene.every(1, () => {});
    scene.on("tick", () => scene.end());
  };
  const simulation = await simulate(defineGame({ width: 99, height: 99, scenes: { play: { start } } }));`;

/** The heap after a full collection, at the end of each quarter of some ticks, in a process of its own. */
function heapOver(name: string, setUp: string, ticks: number): Workload {
  return {
    name,
    prepare(scale) {
      const script = `${setUp} console.log([0, 1, 2, 3].map(() => {
        simulation.step(${Math.ceil((ticks * scale) / 4)});
        gc();
        return (process.memoryUsage().heapUsed / 2 ** 20).toFixed(1);
      }).join(", "));`;
      const flags = ["--expose-gc", "--input-type=module", "-e", script];
      return {
        once: true,
        contenders: [{ name: "holm", run: () => execFileSync(process.execPath, flags, { encoding: "utf8" }).trim() }],
        verify: ([megabytes]) => `heap by quarters ${megabytes} MB`,
      };
    },
  };
}

export default [
  {
    name: "10,000 moving sprite entities",
    async prepare(scale) {
      const random = new Random("speeds");
      // Slow enough that they stay on the screen for the whole run.
      const things = places(10_000 * scale).map(({ x, y }) => ({ x, y, speed: Vec.fromAngle(random.angle(), 6) }));
      const entities = await playing("entities", (scene) => {
        for (const { x, y, speed } of things) {
          scene.add({ position: vec(x, y), velocity: speed, graphic: new Sprite(PICTURE) });
        }
      });
      const canvas = new Canvas(WIDTH, HEIGHT);
      let ticks = 0;
      const bare = (): number => {
        canvas.clear("black");
        for (const thing of things) {
          thing.x += thing.speed.x * (1 / 60);
          thing.y += thing.speed.y * (1 / 60);
          canvas.drawPicture(PICTURE, thing.x - 16, thing.y - 16);
        }
        return ++ticks;
      };
      return {
        contenders: [{ name: "bare drawPicture", run: bare }, entities],
        verify() {
          let played = Number(entities.run());
          while (played < ticks) played = Number(entities.run());
          while (ticks < played) bare();
          deepStrictEqual(canvas.toRgba(), entities.canvas.toRgba(), "The pictures differ.");
          return "the same bytes";
        },
      };
    },
  },
  {
    name: "a tick of 1,000 walking bodies that listen for contacts",
    async prepare(scale) {
      const simulation = await simulate(defineGame({ width: 1, height: 1, scenes: { play: {} } }));
      const { scene } = simulation;
      for (let x = -64; x < 64; x++) scene.add({ collider: rect(256 * x, 4, 256, 16), solid: true });
      const bodies = Array.from({ length: Math.ceil(1000 * scale) }, (_, i) =>
        scene.add({
          position: vec(16 * i - 8000, 0),
          velocity: vec(7.3, 0),
          collider: rect(-4, -4, 8, 8),
          body: { gravity: 900 },
        }),
      );
      for (const body of bodies) body.on("contactStart", () => {});
      return {
        contenders: [{ name: "holm", run: () => simulation.step() }],
        verify() {
          if (!bodies.every(({ onGround }) => onGround)) throw new Error("A body has left the ground.");
          return undefined;
        },
      };
    },
  },
  {
    name: "10,000 still entities, out of view and in it",
    async prepare(scale) {
      const still = (name: string, shift: number): ReturnType<typeof playing> =>
        playing(name, (scene) => {
          for (const { x, y } of places(10_000 * scale)) {
            scene.add({ position: vec(x + shift, y), graphic: new Sprite(PICTURE) });
          }
        });
      const contenders = [await still("out of view", 2 * WIDTH), await still("in view", 0)];
      return {
        contenders,
        verify() {
          if (!isBlank(contenders[0].canvas) || isBlank(contenders[1].canvas)) throw new Error("The wrong ones show.");
          return undefined;
        },
      };
    },
  },
  {
    name: "50,000 particles, a tick and a frame",
    async prepare(scale) {
      const count = 50_000 * scale;
      const particles = new Particles({ life: 1e4, speed: [0, 3], size: [3, 1], color: ["gold", "#f000"] });
      particles.burst(count, rect(0, 0, WIDTH, HEIGHT));
      const contender = await playing("holm", (scene) => scene.add({ graphic: particles }));
      return {
        contenders: [contender],
        verify() {
          if (particles.count !== count || isBlank(contender.canvas)) throw new Error("The particles are gone.");
          return undefined;
        },
      };
    },
  },
  ...EXAMPLES.map((name) => ({
    name: `headless ticks of ${name}`,
    prepare(scale: number) {
      let started: { simulation: Simulation; ticks: number };
      const speeds: number[] = [];
      const run = (): void => {
        const [ticks, from] = [Math.ceil(started.ticks * scale), performance.now()];
        started.simulation.step(ticks);
        speeds.push(ticks / 60 / ((performance.now() - from) / 1000));
      };
      const before = async (): Promise<void> => {
        started = await startExample(name);
      };
      return {
        contenders: [{ name: "holm", before, run }],
        verify: () => `${Math.round(speeds.sort((a, b) => a - b)[speeds.length >> 1])} times real time`,
      };
    },
  })),
  heapOver("an hour of entities coming and going", CHURN, 60 * 60 * 60),
  heapOver("4,000 restarts of a scene", RESTARTS, 4000),
] satisfies Workload[];
