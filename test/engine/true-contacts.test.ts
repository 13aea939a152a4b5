// What keeps its distance never touches, whatever passes through or pushes something is heard, and events pair up.

import { circle, moveAlong, Polygon, Random, rect, tween, Vec, vec } from "holm";
import { expect, test } from "vitest";
import { emptyStage, eventsOf, forSeeds } from "./stage.ts";

const BOX = rect(-5, -5, 10, 10);

/** Ways to move an entity by a vector in each tick, for a second. */
const MEANS = {
  velocity: (entity, step) => (entity.velocity = step.scaled(60)),
  position: (entity, step) => entity.every(0, () => (entity.position = entity.position.add(step))),
  tween: (entity, step) =>
    entity.run(tween(entity, { position: entity.position.add(step.scaled(60)) }, { duration: 1 })),
  moveAlong: (entity, step) =>
    entity.run(moveAlong(entity, [entity.position, entity.position.add(step.scaled(60))], { duration: 1 })),
};

test("two things that are moved together never touch, whatever moves each", () =>
  forSeeds(150, ({ sim, scene, random }) => {
    const step = Vec.fromAngle(random.pick([0, random.angle()]), random.range(1, 40));
    const pair = random.shuffled([-7, 7]).map((x) => {
      const entity = scene.add({ position: vec(x, 0), collider: BOX, body: random.pick([undefined, {}]) });
      const parent = !entity.body && random.chance(0.3) ? scene.add() : null;
      if (parent) entity.attachTo(parent);
      random.pick(Object.values(MEANS))(parent ?? entity, step);
      return entity;
    });
    const events = pair.map(eventsOf);
    sim.step(20);
    expect(pair[0].position.distanceTo(pair[1].position)).toBeCloseTo(14);
    expect(events.flat()).toEqual([]);
  }));

test("a rider touches nothing else on its platform, whatever moves the pieces and in whatever order", () =>
  forSeeds(100, ({ sim, scene, random }) => {
    const pieces = random
      .shuffled([0, 1, 2])
      .map((i) => scene.add({ position: vec(16 * i, 0), collider: rect(0, 0, 16, 8), solid: true }));
    const spike = scene.add({ position: vec(31, 0), collider: rect(0, -8, 8, 8) });
    const hero = scene.add({ position: vec(22, -5), collider: BOX, body: { gravity: 600 } });
    const events = eventsOf(hero);
    sim.step(3);
    events.length = 0;
    const [means, step] = [random.pick(Object.values(MEANS)), Vec.fromAngle(random.angle(), random.range(0.5, 7))];
    if (random.chance(0.5)) spike.attachTo(random.pick(pieces));
    for (const each of spike.parent ? pieces : [...pieces, spike]) means(each, step);
    sim.step(40);
    expect(spike.position.to(hero.position).equals(vec(-9, -5), 1e-6)).toBe(true);
    expect(events).toEqual([]);
  }));

test("a convoy of solids and bodies keeps its gaps, whichever was added first", () =>
  forSeeds(60, ({ sim, scene, random }) => {
    const velocity = vec(random.pick([-1, 1]) * random.range(100, 500), 0);
    const gravity = random.pick([0, vec(velocity.x, 0)]);
    const convoy = random.shuffled([0, 1, 2, 3]).map((place) => {
      const body = gravity || random.chance(0.7) ? { gravity } : undefined;
      return scene.add({ position: vec(11 * place, 0), velocity, collider: BOX, solid: true, body, data: place });
    });
    const events = convoy.map(eventsOf);
    sim.step(20);
    expect(new Set(convoy.map(({ position, data }) => (position.x - 11 * data).toFixed(5))).size).toBe(1);
    expect(events.flat()).toEqual([]);
  }));

test("whatever goes right through something within a tick is heard once by both", () =>
  forSeeds(150, ({ sim, scene, random }) => {
    const add = {
      target: () => scene.add({ position: vec(0, -110), collider: BOX, body: random.pick([undefined, {}]) }),
      rock: () => scene.add({ collider: BOX, body: random.pick([undefined, {}]) }),
    };
    const { target, rock } = Object.fromEntries(random.shuffled(["target", "rock"]).map((name) => [name, add[name]()]));
    if (rock.body && random.chance(0.5)) rock.solid = true;
    else if (!target.body && random.chance(0.5)) target.solid = "one-way";
    const { position, ...journeys } = MEANS;
    random.pick(Object.values(rock.body ? MEANS : journeys))(rock, vec(0, -44));
    const events = [target, rock].map(eventsOf);
    sim.step(8);
    expect(events).toEqual([rock, target].map(({ id }) => [`contactStart ${id}`, `contactEnd ${id}`]));
  }));

test.each([109, 110, 111])(
  "a solid body is heard by a body at %i that it crosses, touching first or not",
  async (x) => {
    const { sim, scene } = await emptyStage();
    const collider = rect(-5, -5, 10, 10);
    const hero = scene.add({ position: vec(x, 0), collider, body: {} });
    const rock = scene.add({ collider, solid: true, body: {}, velocity: vec(1500, 0) });
    const events = eventsOf(hero);
    sim.step(10);
    expect(events).toEqual([`contactStart ${rock.id}`, `contactEnd ${rock.id}`]);
  },
);

test("two tweens whose ways cross at the same moment meet", async () => {
  const { sim, scene } = await emptyStage();
  const [a, b] = [vec(-50, 0), vec(0, -50)].map((position) => scene.add({ position, collider: BOX }));
  for (const each of [a, b]) each.run(tween(each, { position: each.position.scaled(-1) }, { duration: 1 / 60 }));
  const events = eventsOf(a);
  sim.step();
  expect(events).toEqual([`contactStart ${b.id}`]);
});

test("an entity with no body that is put somewhere, or whose tween starts again, meets nothing on the way", async () => {
  const { sim, scene } = await emptyStage();
  const events = eventsOf(scene.add({ position: vec(50, 0), collider: BOX }));
  scene.add({ collider: BOX }).position = vec(100, 0);
  const looper = scene.add({ collider: BOX });
  looper.run(moveAlong(looper, [vec(0, 0), vec(0, 99), vec(100, 99), vec(100, 0)], { duration: 1, repeat: 2 }));
  sim.step(150);
  expect(events).toEqual([]);
});

test.each([
  ["turns", rect(0, -2, 100, 4), 0.3, { rotation: -0.6 }],
  ["swells", circle(0, 0, 10), 0, { scale: 12 }],
])("a solid that %s into a body pushes it, and both hear", async (_, collider, rotation, goal) => {
  const { sim, scene } = await emptyStage();
  const solid = scene.add({ collider, rotation, solid: true });
  const hero = scene.add({ position: vec(80, 0), collider: circle(0, 0, 4), body: {} });
  const events = [solid, hero].map(eventsOf);
  solid.run(tween(solid, goal, { duration: 1 }));
  sim.step(70);
  expect(hero.position.distanceTo(vec(80, 0))).toBeGreaterThan(30);
  expect(events.map((list) => list.filter((event) => event.startsWith("contactStart")).length)).toEqual([1, 1]);
});

test("a sword that swings right through something in a tick hits it, but never the next blade of its fan", async () => {
  const { sim, scene } = await emptyStage();
  const hub = scene.add({ rotation: -0.3 });
  const [sword, next] = [0, 0.2].map((rotation) => scene.add({ collider: rect(50, -1, 50, 2), rotation }));
  for (const blade of [sword, next]) blade.attachTo(hub, Vec.zero);
  const bat = scene.add({ position: vec(80, 0), collider: circle(0, 0, 3) });
  const events = eventsOf(sword);
  hub.rotation = 0.3;
  sim.step();
  expect(events).toEqual([`contactStart ${bat.id}`]);
});

test("starts and ends pair up on both sides, whatever listeners move, destroy or throw", () =>
  forSeeds(60, ({ sim, scene, random }) => {
    const somewhere = () => vec(random.range(0, 50), random.range(0, 50));
    const touching = new Map();
    const entities = Array.from({ length: 8 }, () =>
      scene.add({
        position: somewhere(),
        collider: BOX,
        solid: random.pick([false, true, "one-way"]),
        body: random.pick([undefined, { gravity: 200 }]),
      }),
    );
    const mistakes = [];
    const meddle = () => {
      const entity = random.pick(entities);
      random.pick([
        () => (entity.velocity = somewhere().subtract(vec(25, 25)).scaled(20)),
        () => (entity.position = somewhere()),
        () => entity.teleport(somewhere()),
        () => (entity.rotation += 0.4),
        () => random.chance(0.2) && entity.destroy(),
      ])();
    };
    for (const entity of entities) {
      touching.set(entity, new Set());
      const heard =
        (isStart) =>
        ({ other }) => {
          if (touching.get(entity).has(other) === isStart) mistakes.push(`${entity} and ${other} at ${sim.ticks}`);
          touching.get(entity)[isStart ? "add" : "delete"](other);
          if (random.chance(0.2)) meddle();
          if (random.chance(0.05)) throw new SyntaxError("A slip in the game.");
        };
      entity.on("contactStart", heard(true));
      entity.on("contactEnd", heard(false));
    }
    for (let tick = 0; tick < 60; tick++) {
      meddle();
      try {
        sim.step();
      } catch (error) {
        if (error instanceof SyntaxError) continue;
        throw error;
      }
      const living = entities.filter((entity) => !entity.isDestroyed);
      for (const a of living)
        for (const b of living)
          if (touching.get(a).has(b) !== touching.get(b).has(a)) mistakes.push(`only ${a} hears ${b}`);
    }
    expect(mistakes).toEqual([]);
  }));

test("a crowd hears the same contacts as when it is a small part of a large world", () =>
  forSeeds(6, async ({ random: seeds }) => {
    const [seed, logs] = [seeds.next(), []];
    for (const scenery of [0, 400]) {
      const [{ sim, scene }, random, log] = [await emptyStage(), new Random(seed), []];
      const entities = Array.from({ length: 70 }, () =>
        scene.add({
          position: vec(random.range(0, 120), random.range(0, 120)),
          velocity: Vec.fromAngle(random.angle(), random.pick([0, 30, 200, 900])),
          collider: random.pick([BOX, BOX, circle(1, 0, 6), circle(0, 0, 3), Polygon.regular(3, 6)]),
          solid: random.chance(0.1),
          body: random.chance(0.2) ? {} : undefined,
        }),
      );
      const listen = (entity) => {
        for (const name of ["contactStart", "contactEnd"])
          entity.on(name, ({ other, normal }) => log.push([sim.ticks, name, entity.id, other.id, normal]));
      };
      for (const entity of entities.slice(20)) listen(entity);
      for (let i = 0; i < scenery; i++) scene.world.add(rect(1e5 + 20 * i, 0, 9, 9));
      for (let tick = 0; tick < 15; tick++) {
        listen(entities[tick]);
        random.pick(entities).destroy();
        random.pick(entities).position = vec(60, 60);
        sim.step();
      }
      logs.push(log);
    }
    expect(logs[0].length).toBeGreaterThan(200);
    expect(logs[0]).toEqual(logs[1]);
  }));

test.each([1, 3, 30])(
  "a sword that a tween swings half-way round in %i ticks hits once, and not as it repeats",
  async (ticks) => {
    const { sim, scene } = await emptyStage();
    const sword = scene.add({ collider: rect(5, -1, 40, 2), rotation: -1.5 });
    const bat = scene.add({ position: vec(40, 3), collider: circle(0, 0, 2) });
    const events = eventsOf(bat);
    sword.run(tween(sword, { rotation: 1.5 }, { duration: ticks / 60, repeat: ticks === 30 ? 2 : 0 }));
    sim.step(100);
    expect(events.filter((event) => event.startsWith("contactStart")).length).toBe(ticks === 30 ? 3 : 1);
  },
);

test("a solid whose motion repeats pushes nothing as it goes back to the start", async () => {
  const { sim, scene } = await emptyStage();
  const wall = scene.add({ collider: BOX, solid: true });
  wall.run(tween(wall, { position: vec(200, 0) }, { duration: 1, repeat: 1 }));
  sim.step(45);
  const bystander = scene.add({ position: vec(100, 0), collider: BOX, body: {} });
  sim.step(20);
  expect(bystander.position).toEqual(vec(100, 0));
});

test("a tweened wall does not touch a body that runs ahead of it at its speed", async () => {
  const { sim, scene } = await emptyStage();
  const wall = scene.add({ collider: BOX, solid: true });
  const events = eventsOf(scene.add({ position: vec(13, 0), velocity: vec(600, 0), collider: BOX, body: {} }));
  MEANS.tween(wall, vec(10, 0));
  sim.step(10);
  expect(events).toEqual([]);
});
