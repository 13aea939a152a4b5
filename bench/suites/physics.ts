import { readFileSync } from "node:fs";
import type createModule from "box2d3-wasm";
import { addMap, defineGame, mapFromRows, Random, type Rect, rect, type Scene, Vec, vec } from "holm";
import { addPhysics, physicsEngine, physicsOf, type RigidBodyOptions } from "holm/physics";
import { simulate } from "holm/testing";
import Matter from "matter-js";
import type { Contender, Workload } from "../suite.ts";

const SIDE = 16;
const GRAVITY = 900;
const PIXELS_PER_METER = 32;
const SETTLING_TICKS = 120;

/** Boxes in a closed square. If it `tumbles`, gravity turns by a sixth of a turn each second, so they never come to rest. */
interface Bin {
  readonly size: number;
  readonly walls: readonly Rect[];
  readonly starts: readonly Vec[];
  gravityAt(tick: number): Vec;
}

/** A contender that can say where its boxes are. */
type Heap = Contender & { positions(): { x: number; y: number }[] };

function binOf(count: number, tumbles: boolean): Bin {
  const columns = Math.ceil(Math.sqrt(2.5 * count));
  const size = (columns + 1) * (SIDE + 1);
  return {
    size,
    walls: [
      rect(-200, size, size + 400, 200),
      rect(-200, -200, size + 400, 200),
      rect(-200, 0, 200, size),
      rect(size, 0, 200, size),
    ],
    starts: Array.from({ length: count }, (_, i) => {
      const row = Math.floor(i / columns);
      return vec((SIDE + 1) * ((i % columns) + 0.75 + (row % 2) / 2), size - SIDE * (row + 0.5));
    }),
    gravityAt: (tick) => vec(0, GRAVITY).rotated(tumbles ? (Math.floor(tick / 60) * Math.PI) / 3 : 0),
  };
}

function gameOf(start: (scene: Scene) => void) {
  return defineGame({
    width: 1,
    height: 1,
    assets: { physics: physicsEngine() },
    scenes: {
      play(scene) {
        addPhysics(scene, scene.assets.physics, { gravity: GRAVITY });
        start(scene);
      },
    },
  });
}

async function inHolm(name: string, bin: Bin, options: RigidBodyOptions, listens = false): Promise<Heap> {
  const game = gameOf((scene) => {
    const physics = physicsOf(scene);
    for (const collider of bin.walls) scene.add({ collider, solid: true });
    for (const position of bin.starts) {
      const box = scene.add({ position, collider: rect(-SIDE / 2, -SIDE / 2, SIDE, SIDE), data: { knocks: 0 } });
      physics.add(box, options);
      if (listens) box.on("contactStart", ({ speed }) => (box.data.knocks += speed));
    }
  });
  const sim = await simulate(game, { verify: false });
  const physics = physicsOf(sim.scene);
  return {
    name,
    run() {
      if (sim.ticks % 60 === 0) physics.gravity = bin.gravityAt(sim.ticks);
      sim.step();
    },
    positions: () => physics.bodies.map(({ entity }) => entity.position),
  };
}

/** The same build of Box2D as holm embeds, with its own glue, and nothing read back. */
async function inBox2d(bin: Bin): Promise<Heap> {
  const folder = new URL("compat/", import.meta.resolve("box2d3-wasm"));
  const create: typeof createModule = (await import(`${folder}Box2D.compat.mjs`)).default;
  const b2 = await create({ wasmBinary: readFileSync(new URL("Box2D.compat.wasm", folder)) });
  const meters = ({ x, y }: Vec) => new b2.b2Vec2(x / PIXELS_PER_METER, y / PIXELS_PER_METER);
  const world = b2.b2CreateWorld(Object.assign(b2.b2DefaultWorldDef(), { enableSleep: false }));
  const add = (
    center: Vec,
    { x, y }: Vec,
    type: typeof b2.b2BodyType.b2_staticBody | typeof b2.b2BodyType.b2_dynamicBody,
  ) => {
    const body = b2.b2CreateBody(world, Object.assign(b2.b2DefaultBodyDef(), { type, position: meters(center) }));
    b2.b2CreatePolygonShape(
      body,
      b2.b2DefaultShapeDef(),
      b2.b2MakeBox(x / 2 / PIXELS_PER_METER, y / 2 / PIXELS_PER_METER),
    );
    return body;
  };
  for (const { center, width, height } of bin.walls) add(center, vec(width, height), b2.b2BodyType.b2_staticBody);
  const boxes = bin.starts.map((start) => add(start, vec(SIDE, SIDE), b2.b2BodyType.b2_dynamicBody));
  let tick = 0;
  return {
    name: "Box2D's step alone",
    run() {
      if (tick % 60 === 0) b2.b2World_SetGravity(world, meters(bin.gravityAt(tick)));
      tick++;
      b2.b2World_Step(world, 1 / 60, 4);
    },
    positions: () => boxes.map(b2.b2Body_GetPosition).map(({ x, y }) => new Vec(x, y).scaled(PIXELS_PER_METER)),
  };
}

/** With its default settings, in which nothing sleeps. */
function inMatter(bin: Bin): Heap {
  const engine = Matter.Engine.create();
  const walls = bin.walls.map(({ center, width, height }) =>
    Matter.Bodies.rectangle(center.x, center.y, width, height, { isStatic: true }),
  );
  const boxes = bin.starts.map(({ x, y }) => Matter.Bodies.rectangle(x, y, SIDE, SIDE));
  Matter.Composite.add(engine.world, [...walls, ...boxes]);
  let tick = 0;
  return {
    name: "matter-js's step alone",
    run() {
      // Its unit of time is the millisecond.
      Object.assign(engine.gravity, bin.gravityAt(tick++), { scale: 1e-6 });
      Matter.Engine.update(engine, 1000 / 60);
    },
    positions: () => boxes.map(({ position }) => position),
  };
}

function heapWorkload(name: string, tumbles: boolean, make: (bin: Bin) => Promise<Heap[]>): Workload {
  return {
    name,
    async prepare(scale) {
      const bin = binOf(Math.ceil(1000 * scale), tumbles);
      const heaps = await make(bin);
      // The warm-up goes by time, so each is then brought to the same tick, and they are timed at the same moments.
      const ticks = heaps.map(() => 0);
      const advance = (i: number): void => {
        heaps[i].run();
        ticks[i]++;
      };
      for (const i of heaps.keys()) while (ticks[i] < SETTLING_TICKS) advance(i);
      return {
        contenders: heaps.map(({ name }, i) => ({
          name,
          before() {
            while (ticks[i] < Math.max(...ticks) - 1) advance(i);
          },
          run: () => advance(i),
        })),
        verify() {
          const inside = rect(0, 0, bin.size, bin.size).inset(-SIDE);
          for (const { name, positions } of heaps)
            if (!positions().every(({ x, y }) => inside.contains(vec(x, y)))) throw new Error(`${name} let a box out.`);
          return `${bin.starts.length} boxes`;
        },
      };
    },
  };
}

const besidePeers = async (bin: Bin): Promise<Heap[]> => [
  await inHolm("holm's whole tick", bin, { canSleep: false }),
  await inBox2d(bin),
  inMatter(bin),
];

const ground: Workload = {
  name: "starting a scene whose map is a cave of 200 × 200 tiles",
  async prepare(scale) {
    const side = Math.ceil(200 * Math.sqrt(scale));
    const random = new Random("cave");
    const blobs = Array.from({ length: side ** 2 / 100 }, () => vec(random.range(0, side), random.range(0, side)));
    const rows = Array.from({ length: side }, (_, y) =>
      Array.from({ length: side }, (_, x) => (blobs.some((blob) => blob.distanceTo(vec(x, y)) < 4.5) ? " " : "#")).join(
        "",
      ),
    );
    const map = mapFromRows(rows, { "#": "gray" });
    const start = (scene: Scene): void => void addMap(scene, map);
    const sims = [
      await simulate(defineGame({ width: 1, height: 1, scenes: { start } })),
      await simulate(gameOf(start)),
    ];
    return {
      contenders: sims.map((sim, i) => ({
        name: i === 0 ? "without physics" : "with physics",
        run() {
          sim.scene.end();
          sim.step();
        },
      })),
      verify: () => `${sims[1].scene.world.size} colliders`,
    };
  },
};

export default [
  heapWorkload("a tick of 1,000 awake boxes in a stack", false, besidePeers),
  heapWorkload("a tick of 1,000 tumbling boxes", true, besidePeers),
  heapWorkload("the same, with a contact listener on each", true, async (bin) => [
    await inHolm("no listeners", bin, { canSleep: false }),
    await inHolm("a listener on each", bin, { canSleep: false }, true),
  ]),
  heapWorkload("a tick of 1,000 sleeping boxes", false, async (bin) => [
    await inHolm("asleep", bin, {}),
    await inHolm("awake", bin, { canSleep: false }),
  ]),
  ground,
] satisfies Workload[];
