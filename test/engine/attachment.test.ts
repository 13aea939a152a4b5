import { moveAlong, Vec, vec } from "holm";
import { expect, test } from "vitest";
import { emptyStage, forSeeds } from "./stage.ts";

test("attaching at an offset gives the same result, whatever the entity was attached to before", () =>
  forSeeds(40, ({ scene, random }) => {
    const parents = Array.from({ length: 3 }, () =>
      scene.add({
        rotation: random.angle(),
        scale: random.pick([0, 2, vec(-1, 3)]),
        layer: random.pick([scene.hud, scene.mainLayer]),
      }),
    );
    const [worn, fresh] = [0, 1].map(() => scene.add({ rotation: 0.5, scale: 1.5 }));
    for (let i = 0; i < 5; i++) worn.attachTo(random.pick(parents), vec(i, 1));
    for (const each of [worn, fresh]) each.attachTo(parents[0], vec(5, 0));
    expect([worn.matrix, worn.layer === parents[0].layer]).toEqual([fresh.matrix, true]);
  }));

test("a child that was given a layer keeps it from parent to parent", async () => {
  const { scene } = await emptyStage();
  const glow = scene.addLayer();
  const spark = scene.add({ layer: glow });
  for (const layer of [scene.hud, scene.mainLayer]) spark.attachTo(scene.add({ layer }));
  expect(spark.layer).toBe(glow);
});

test.each([0, vec(0, 1)])(
  "what is attached to a parent of scale %s is in its place once that has grown",
  async (scale) => {
    const { scene } = await emptyStage();
    const dialog = scene.add({ position: vec(100, 50), rotation: 1, scale });
    const caption = scene.add({ position: vec(110, 55) });
    caption.attachTo(dialog);
    caption.attachTo(dialog);
    dialog.scale = 1;
    expect([caption.position.equals(vec(110, 55), 1e-9), caption.scale]).toEqual([true, vec(1, 1)]);
  },
);

test("moveAlong faces the way that it goes, there and back, under any parent", () =>
  forSeeds(30, ({ sim, scene, random }) => {
    const guard = scene.add();
    if (random.chance(0.8))
      guard.attachTo(scene.add({ rotation: random.angle(), scale: random.pick([1, vec(-1, 2)]) }), Vec.zero);
    guard.run(
      moveAlong(guard, [Vec.zero, Vec.fromAngle(random.angle(), 100)], { duration: 0.5, turn: true, yoyo: true }),
    );
    sim.step(random.pick([10, 40]));
    const before = guard.position;
    sim.step();
    expect(before.to(guard.position).unit.dot(vec(guard.matrix.a, guard.matrix.b).unit)).toBeCloseTo(1);
  }));
