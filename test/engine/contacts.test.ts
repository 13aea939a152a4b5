import fc from "fast-check";
import { circle, Random, rect, Vec, vec } from "holm";
import { expect, test } from "vitest";
import { emptyStage } from "./stage.ts";

const BOX = rect(-8, -8, 16, 16);

test("two moving circles meet in a tick just if they come within their radii, at any speeds", async () => {
  let met = 0;
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const [{ sim, scene }, random] = [await emptyStage(), new Random(seed)];
      const [a, b] = [0, 1].map(() => {
        const velocity = random.pick([Vec.zero, Vec.fromAngle(random.angle(), 10 ** random.range(2, 5))]);
        const position = Vec.fromAngle(random.angle(), 6).subtract(velocity.scaled(random.range(0.4, 0.6) / 60));
        return scene.add({ position, velocity, collider: circle(0, 0, 4), body: random.pick([undefined, {}]) });
      });
      const [gap, closing] = [a.position.to(b.position), a.velocity.to(b.velocity).scaled(1 / 60)];
      const when = Math.min(Math.max(-gap.dot(closing) / closing.lengthSquared || 0, 0), 1);
      let heard = false;
      random.pick([a, b]).on("contactStart", () => (heard = true));
      sim.step();
      expect(heard).toBe(gap.add(closing.scaled(when)).length < 8);
      met += +heard;
    }),
    { numRuns: 300 },
  );
  expect(met).toBeGreaterThan(30);
});

test("things that travel together never meet, nor do a parent and its child", async () => {
  const { sim, scene } = await emptyStage();
  scene.add({ collider: rect(100, -50, 5, 100), solid: true });
  const ball = scene.add({ collider: BOX, velocity: vec(3000, 0), body: { bounce: 1 } });
  const child = scene.add({ collider: BOX });
  child.attachTo(ball, vec(-17, 0));
  const [first] = [0, 20].map((x) => scene.add({ position: vec(x, 200), collider: BOX, velocity: vec(600, 0) }));
  for (const each of [child, first]) each.on("contactStart", () => expect.unreachable());
  sim.step(9);
  expect(ball.velocity.x).toBe(-3000);
});

test.each([undefined, {}])(
  "a bullet with the body %o that destroys itself hits only the first thing on its way",
  async (body) => {
    const { sim, scene } = await emptyStage();
    const hurt = [];
    for (const x of [80, 20, 50])
      scene.add({ position: vec(x, 0), collider: BOX }).on("contactStart", () => hurt.push(x));
    const bullet = scene.add({ collider: circle(0, 0, 1), velocity: vec(9000, 0), body });
    bullet.on("contactStart", () => bullet.destroy());
    sim.step(2);
    expect(hurt).toEqual([20]);
  },
);

test("a coin that two reach at once is collected once, though it listens too", async () => {
  const { sim, scene } = await emptyStage();
  const coin = scene.add({ collider: BOX });
  const log = [];
  coin.on("contactStart", () => {});
  for (const x of [-10, 10]) {
    const player = scene.add({ position: vec(x, 0), collider: BOX });
    player.on("contactStart", () => log.push(`start ${x}`) && coin.destroy());
    player.on("contactEnd", () => log.push(`end ${x}`));
  }
  sim.step(3);
  expect(log).toEqual(["start -10", "end -10"]);
});

test("a body that bounces meets what it passed on the way there and back", async () => {
  const { sim, scene } = await emptyStage();
  scene.add({ collider: rect(100, -50, 5, 100), solid: true, label: "wall" });
  scene.add({ collider: circle(80, 0, 1), label: "coin" });
  const labels = [];
  const ball = scene.add({ collider: circle(0, 0, 2), velocity: vec(196 * 60, 0), body: { bounce: 1 } });
  ball.on("contactStart", ({ other }) => labels.push(other.label));
  sim.step();
  expect([labels, Math.round(ball.position.x)]).toEqual([["coin", "wall"], 0]);
});

test("a solid that was met first is told first, and the nearer of two bullets gets there first", async () => {
  const { sim, scene } = await emptyStage();
  scene.add({ label: "enemy", collider: rect(60, -20, 10, 20) });
  scene.add({ label: "floor", collider: rect(-50, 0, 500, 9), solid: true });
  const log = [];
  const grenade = scene.add({ position: vec(0, -9), collider: circle(0, 0, 1), velocity: vec(6000, 6000), body: {} });
  grenade.on("contactStart", ({ other }) => log.push(other.label));
  scene.add({ collider: rect(0, 200, 9, 90), solid: true }).on("contactStart", ({ other }) => log.push(other.label));
  for (const [label, x] of [
    ["far", -90],
    ["near", -30],
  ])
    scene.add({ label, position: vec(x, 250), collider: circle(0, 0, 1), velocity: vec(6000, 0), body: {} });
  sim.step();
  // They are 8, 29, 59 and 89 pixels away, at 100 a tick.
  expect(log).toEqual(["floor", "near", "enemy", "far"]);
});

test("a body that is put or carried somewhere meets what it passes", async () => {
  const { sim, scene } = await emptyStage();
  const platform = scene.add({ collider: rect(-9, 8, 18, 5), solid: true });
  const hero = scene.add({ collider: BOX, body: { gravity: 900 } });
  for (const x of [50, 150]) scene.add({ label: `coin ${x}`, collider: circle(x, 0, 1) });
  sim.step();
  const labels = [];
  hero.on("contactStart", ({ other }) => other.label && labels.push(other.label));
  platform.position = vec(100, 0);
  hero.position = vec(200, 0);
  sim.step();
  expect(labels).toEqual(["coin 50", "coin 150"]);
});
