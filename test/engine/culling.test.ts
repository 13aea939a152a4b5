import fc from "fast-check";
import { Canvas, Random, rect, Sprite, vec } from "holm";
import { expect, test } from "vitest";
import { emptyStage } from "./stage.ts";

const PICTURES = [4, 30, 300].map((side, i) => {
  const canvas = new Canvas(side, side);
  canvas.clear(["red", "lime", "blue"][i]);
  return canvas;
});

/** Each is a way for a sprite that was out of view to come into it, or for the list of entities to change. */
const CHANGES = [
  (entity, _, random) => (entity.position = vec(random.int(-200, 200), random.int(-200, 200))),
  (entity, _, random) => (entity.scale = random.pick([1, 3, 20])),
  (entity, _, random) => (entity.rotation = random.int(0, 3) * (Math.PI / 2)),
  (entity, _, random) => (entity.z = random.int(0, 3)),
  (_, sprite, random) => (sprite.anchor = vec(random.int(-3, 3), random.int(-3, 3))),
  (_, sprite, random) => Object.assign(sprite, { frame: null, picture: random.pick(PICTURES) }),
  (_, sprite, random) => (sprite.frame = random.pick([null, rect(0, 0, 2, 2)])),
  (entity, _, random) => random.chance(0.2) && entity.destroy(),
  (entity, _, random, scene) => (entity.layer = random.pick([scene.hud, scene.mainLayer])),
  (_, __, random, scene) => (scene.camera.position = vec(random.int(-99, 99), random.int(-99, 99))),
];

test("leaving out what is out of view changes no pixel, whatever changes from frame to frame", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const hashes = [];
      for (const culls of [true, false]) {
        const [{ sim, scene }, random] = [await emptyStage(), new Random(seed)];
        const sprites = Array.from({ length: 6 }, () => new Sprite(PICTURES[0]));
        // A graphic with no bounds is always drawn.
        const graphicOf = (sprite) => (culls ? sprite : { draw: (target) => sprite.draw(target) });
        const entities = sprites.map((sprite) => scene.add({ graphic: graphicOf(sprite) }));
        for (const entity of entities) CHANGES[0](entity, null, random);
        const frames = Array.from({ length: 40 }, () => {
          const [entity, sprite] = [random.pick(entities), random.pick(sprites)];
          if (random.chance(0.1)) entity.graphic = graphicOf(sprite);
          else random.pick(CHANGES)(entity, sprite, random, scene);
          const hash = sim.frameHash();
          sim.step();
          return hash + sim.frameHash();
        });
        hashes.push(frames);
      }
      expect(hashes[0]).toEqual(hashes[1]);
    }),
    { numRuns: 60 },
  );
});
