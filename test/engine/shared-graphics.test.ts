// A graphic advances once a tick however it is shared, and a stream of particles follows its source.

import { AnimatedSprite, Canvas, Group, Particles, Switch, vec } from "holm";
import { expect, test } from "vitest";
import { emptyStage, forSeeds } from "./stage.ts";

/** An animation whose index is the number of ticks that it has played. */
const tickCounter = () => new AnimatedSprite(Array(99).fill(new Canvas(1, 1)), { duration: 1 / 60 });
const wrap = (inner) => ({ draw() {}, advance: (seconds) => inner.advance(seconds) });

test("whatever shares an animation or particles, at any depth, they play once a tick", () =>
  forSeeds(100, ({ sim, scene, random }) => {
    const [animation, smoke] = [tickCounter(), new Particles({ life: 9 })];
    smoke.stream(60);
    const graphics = [animation, smoke];
    for (let i = 0; i < 8; i++) {
      const pick = () => random.pick(graphics);
      const holders = [
        () => new Group([pick(), pick(), pick()]),
        () => new Switch({ a: pick() }, "a"),
        () => wrap(pick()),
      ];
      graphics.push(random.pick(holders)());
    }
    for (const graphic of random.shuffled([...graphics, ...graphics])) scene.add({ graphic });
    sim.step(5);
    expect([animation.index, smoke.count]).toEqual([5, 5]);
  }));

test("a game's own drawable advances once a tick through any groups and switches", async () => {
  const { sim, scene } = await emptyStage();
  let calls = 0;
  const own = { draw() {}, advance: () => calls++ };
  for (const graphic of [new Group([own, own]), new Switch({ own }, "own"), own]) scene.add({ graphic });
  sim.step(3);
  expect(calls).toBe(3);
});

test("a wrapper can advance what it holds in several small steps", async () => {
  const { sim, scene } = await emptyStage();
  const [animation, member] = [tickCounter(), tickCounter()];
  const held = [animation, new Group([member])];
  const advance = (seconds) => [...held, ...held].map((each) => each.advance(seconds / 2));
  for (let i = 0; i < 2; i++) scene.add({ graphic: { draw() {}, advance } });
  sim.step(4);
  expect([animation.index, member.index]).toEqual([4, 4]);
});

test("each call of advance by the game counts, in a listener of an animation too", async () => {
  const { sim, scene } = await emptyStage();
  const [first, driver] = [tickCounter(), tickCounter()];
  const group = new Group([first, new Group([first])]);
  for (const graphic of [first, driver, group]) scene.add({ graphic });
  scene.on("tick", (seconds) => first.advance(seconds));
  driver.on("frame", () => group.advance(1 / 60));
  sim.step(2);
  first.advance(1 / 60);
  expect(first.index).toBe(7);
});

test("an error in one tick's animations does not change how later calls count", async () => {
  const { sim, scene } = await emptyStage();
  const animation = tickCounter();
  scene.add({ graphic: new Group([animation, wrap(null)]) });
  expect(() => sim.step()).toThrow();
  animation.advance(1 / 60);
  expect(animation.index).toBe(2);
});

test("a switch restarts a shared animation, which goes on once a tick", async () => {
  const { sim, scene } = await emptyStage();
  const choices = { idle: tickCounter(), walk: tickCounter() };
  const [late] = ["idle", "walk"].map((name) => scene.add({ graphic: new Switch(choices, name) }).graphic);
  sim.step(9);
  late.current = "walk";
  sim.step(2);
  expect(choices.walk.index).toBe(2);
});

/** The centres of the particles, oldest first, to a thousandth of a pixel. */
function centers(particles) {
  const points = [];
  const rounded = (value) => Math.round(value * 1000) / 1000 + 0;
  particles.draw({ drawPicture: (_, x, y) => points.push([rounded(x + 1), rounded(y + 1)]) });
  return points;
}
const xsOf = (particles) => centers(particles).map(([x]) => x);

/** A rocket that flies 4 pixels a tick, and streams a particle for each. */
async function rocketStage(options = {}) {
  const { sim, scene } = await emptyStage();
  const smoke = new Particles({ speed: 0, life: 9, ...options });
  const holder = scene.add({ graphic: smoke });
  const rocket = scene.add({ velocity: vec(240, 0) });
  smoke.stream(240, rocket);
  return { sim, scene, smoke, holder, rocket };
}

test.each([
  [240, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]],
  [96, [2.5, 5, 7.5, 10]],
])(
  "a stream of %d a second is spaced evenly along its source's way, even if it is set in each tick",
  async (rate, xs) => {
    const { sim, scene, smoke, rocket } = await rocketStage();
    scene.on("tick", () => smoke.stream(rate, rocket));
    sim.step(3);
    expect(xsOf(smoke)).toEqual(xs);
  },
);

test("the particles of a moving source have flown and aged since they left it", async () => {
  const { sim, smoke } = await rocketStage({ speed: 240, angle: Math.PI / 2, life: 2.5 / 240 });
  sim.step();
  expect(centers(smoke).join(" ")).toBe("2,2 3,1 4,0");
});

test("the particles of a still source all start from it at the end of the tick", async () => {
  const { sim, smoke, rocket } = await rocketStage({ speed: 240 });
  rocket.velocity = vec(0, 0);
  sim.step();
  expect(centers(smoke).join(" ")).toBe("0,0 0,0 0,0 0,0");
});

test.each([
  ["a teleport", ({ sim, rocket }) => [sim.step(), rocket.teleport(vec(100, 0))], [1, 2, 3, 4]],
  ["the placing of a new entity", ({ rocket }) => Object.assign(rocket, { position: vec(100, 0) }), []],
  [
    "a way that was flown while the particles did not play",
    ({ sim, holder, smoke }) => {
      sim.step();
      holder.graphic = null;
      sim.step(24);
      holder.graphic = smoke;
    },
    [1, 2, 3, 4],
  ],
])("no particles are spread along %s", async (_, jump, before) => {
  const stage = await rocketStage();
  jump(stage);
  stage.sim.step();
  expect(xsOf(stage.smoke)).toEqual([...before, 101, 102, 103, 104]);
});

test("a bullet's trail starts at the gun, in the tick that it is fired", async () => {
  const { sim, scene, smoke } = await rocketStage();
  smoke.stream(0);
  scene.on("tick", () => smoke.stream(240, scene.add({ position: vec(50, 0), velocity: vec(240, 0) })));
  sim.step();
  expect(xsOf(smoke)).toEqual([51, 52, 53, 54]);
});

test("a stream follows any object with a position, and spreads what its limit allows over the whole way", () => {
  const [smoke, source] = [new Particles({ speed: 0, life: 9, limit: 2 }), { position: vec(0, 0) }];
  smoke.stream(8, source);
  source.position = vec(8, 0);
  smoke.advance(1);
  expect(xsOf(smoke)).toEqual([4, 8]);
});
