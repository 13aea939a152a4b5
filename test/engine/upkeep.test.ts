// Time and memory follow the work. Time is counted here in reads of other entities; the benchmarks measure it.

import { rect, Sketch, sequence, tween, vec, wait } from "holm";
import { expect, test, vi } from "vitest";
import { expectCollected } from "../collected.ts";
import { emptyStage, forSeeds } from "./stage.ts";

const BOX = rect(-5, -5, 10, 10);
const FOR_EVER = { duration: 0.3, yoyo: true, repeat: Number.POSITIVE_INFINITY };

test("find and findAll agree with a walk over all entities, whatever is added, relabelled or destroyed", () =>
  forSeeds(30, ({ scene, random }) => {
    const label = () => random.pick(["a", "b", "c", ""]);
    const entities = [scene.add()];
    for (let i = 0; i < 200; i++) {
      random.pick([
        () => entities.push(scene.add({ label: label() })),
        () => (random.pick(entities).label = label()),
        () => (random.chance(0.5) ? scene.find(label()) : random.pick(entities))?.destroy(),
      ])();
      const wanted = random.pick([label(), [label(), label()]]);
      const ids = entities
        .filter((each) => !each.isDestroyed && [wanted].flat().includes(each.label))
        .map(({ id }) => id);
      expect([scene.find(wanted)?.id, scene.findAll(wanted).map(({ id }) => id)]).toEqual([ids[0], ids]);
    }
  }));

test("finding, destroying or moving one entity to another layer reads none of the others", async () => {
  const { sim, scene } = await emptyStage();
  const crowd = Array.from({ length: 50 }, () => scene.add({ label: "enemy" }));
  const hero = scene.add({ label: "hero" });
  scene.find("hero");
  const reads = ["label", "isDestroyed"].map((name) => vi.spyOn(crowd[20], name, "get"));
  expect(scene.find("hero")).toBe(hero);
  hero.layer = scene.hud;
  crowd[0].destroy();
  sim.step();
  expect(reads.flatMap(({ mock }) => mock.calls)).toEqual([]);
});

test("listeners are called in order, and those that come or go during an event do not upset it", () =>
  forSeeds(20, ({ sim, scene, random }) => {
    const [live, called] = [new Map(), []];
    let next = 0;
    const change = () => {
      if (live.size > 0 && random.chance(0.5)) {
        const [id, stop] = random.pick([...live]);
        for (const _ of [1, 2]) stop();
        live.delete(id);
        return;
      }
      const id = next++;
      live.set(
        id,
        scene.on("tick", () => called.push([id, live.has(id)]) && change()),
      );
    };
    for (let round = 0; round < 10; round++) {
      for (let i = 0; i < 9; i++) change();
      const before = [...live.keys()];
      sim.step();
      const ids = called.splice(0).map(([id, isLive]) => (isLive ? id : "removed"));
      expect(ids).toEqual(before.filter((id) => live.has(id) || ids.includes(id)));
    }
  }));

test.each([
  ["a later tween takes its properties", (button) => button.run(tween(button, { scale: 1 }, { duration: 0.1 }))],
  ["its entity is destroyed", (button) => button.destroy()],
])("an endless tween ends when %s", async (_, supersede) => {
  const { sim, scene } = await emptyStage();
  const button = scene.add();
  const pulse = scene.run(sequence(wait(0.01), tween(button, { scale: 1.2 }, FOR_EVER)));
  sim.step(10);
  expect(pulse.isDone).toBe(false);
  supersede(button);
  sim.step(2);
  expect(pulse.isDone).toBe(true);
});

test("nothing keeps a destroyed entity, not even its finished tasks", async () => {
  const { sim, scene } = await emptyStage();
  scene.add({ collider: rect(-500, 5, 1000, 8), solid: true }).on("contactStart", () => {});
  const [parent, tasks] = [scene.add(), []];
  const populate = () =>
    Array.from({ length: 60 }, (_, i) => {
      const options = {
        label: "enemy",
        collider: BOX,
        graphic: new Sketch(BOX),
        body: { gravity: 600 },
        solid: i % 3 === 0,
      };
      const enemy = scene.add({ ...options, position: vec(7 * i - 200, 0), velocity: vec(i % 2 ? 400 : -400, 0) });
      for (const name of ["tick", "click", "contactStart"]) enemy.on(name, () => enemy);
      tasks.push(enemy.run(tween(enemy, { opacity: 0 }, FOR_EVER)));
      if (i % 10 === 0) enemy.attachTo(parent);
      return new WeakRef(enemy);
    });
  const references = populate();
  sim.step(5);
  sim.frame();
  scene.findAll("enemy").forEach((enemy) => void enemy.destroy());
  sim.step(2);
  await expectCollected(references);
  expect([tasks.every(({ isDone }) => isDone), parent.children, sim.ticks]).toEqual([true, [], 7]);
});
