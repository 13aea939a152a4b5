import fc from "fast-check";
import { Canvas, circle, Picture, rect, Sketch, Sprite, tween, vec } from "holm";
import { expect, test } from "vitest";
import { checksum } from "../../src/engine/replay/checksum.ts";
import { emptyStage, forSeeds } from "./stage.ts";

const box = (color, size = 16) => new Sketch(rect(0, 0, size, size), color);
const pixel = (sim, x, y) => sim.frame().getPixel(x, y).toBytes();
const [RED, LIME, BLUE, BLACK, WHITE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 255],
  [255, 255, 255, 255],
];

function child(scene, parent, options, offset = vec(0, 0)) {
  const entity = scene.add(options);
  entity.attachTo(parent, offset);
  return entity;
}

test("a card's label stays on its card, under the card that covers it", async () => {
  const { sim, scene } = await emptyStage();
  const card = scene.add({ group: true, graphic: box("red") });
  scene.add({ graphic: box("blue", 4) });
  child(scene, card, { graphic: box("lime", 8), z: 50 });
  expect([pixel(sim, 2, 2), pixel(sim, 6, 6), pixel(sim, 12, 12)]).toEqual([BLUE, LIME, RED]);
  card.z = 100;
  expect(pixel(sim, 2, 2)).toEqual(LIME);
  card.group = false;
  expect(pixel(sim, 2, 2)).toEqual(RED);
});

test("no tree comes between a hero and his hat", async () => {
  const { sim, scene } = await emptyStage();
  scene.mainLayer.sort = "y";
  const hero = scene.add({ group: true, position: vec(0, 20), graphic: box("red") });
  child(scene, hero, { graphic: box("lime") }, vec(0, -10));
  const tree = scene.add({ position: vec(0, 15), graphic: box("blue") });
  expect(pixel(sim, 2, 23)).toEqual(LIME);
  tree.position = vec(0, 21);
  expect(pixel(sim, 2, 23)).toEqual(BLUE);
});

test("a member with a negative z is behind its group's graphic, and one in another layer is no member", async () => {
  const { sim, scene } = await emptyStage();
  const hero = scene.add({ group: true, clip: rect(0, 0, 30, 30), graphic: box("red", 8) });
  child(scene, hero, { graphic: box("blue"), z: -1 });
  child(scene, hero, { graphic: box("lime"), layer: scene.hud }, vec(40, 0));
  expect([pixel(sim, 2, 2), pixel(sim, 12, 12), pixel(sim, 42, 2)]).toEqual([RED, BLUE, LIME]);
});

test("a group that is out of view still draws the members that are in it", async () => {
  const { sim, scene } = await emptyStage();
  const far = scene.add({ position: vec(-500, 0), graphic: new Sprite(new Picture(4, 4)) });
  sim.step();
  sim.frame();
  far.group = true;
  child(scene, far, { graphic: box("red") }, vec(500, 0));
  expect(pixel(sim, 2, 2)).toEqual(RED);
});

test("the pointer reaches first whatever is drawn on top, in any tree of groups", () =>
  forSeeds(40, ({ sim, scene, random }) => {
    const entities = [];
    let first = null;
    for (let i = 1; i <= 8; i++) {
      const entity = scene.add({ graphic: box(`rgb(${i} 0 0)`), z: random.int(-1, 1), group: random.chance(0.5) });
      if (i > 1 && random.chance(0.7)) entity.attachTo(random.pick(entities), vec(0, 0));
      entity.on("pointerDown", () => (first ??= i));
      entities.push(entity);
    }
    sim.click(4, 4);
    sim.step();
    expect(first).toBe(pixel(sim, 4, 4)[0]);
  }));

test.each([true, false])("a clip cuts an entity and its children, for the pointer too (group: %s)", async (group) => {
  const { sim, scene } = await emptyStage();
  const window = scene.add({ group, position: vec(10, 10), clip: rect(0, 0, 10, 10), graphic: box("blue") });
  const inside = child(scene, window, { graphic: box("red") }, vec(5, 0));
  let clicks = 0;
  inside.on("click", () => clicks++);
  expect([pixel(sim, 12, 12), pixel(sim, 19, 19), pixel(sim, 20, 19), pixel(sim, 12, 20)]).toEqual([
    BLUE,
    RED,
    BLACK,
    BLACK,
  ]);
  sim.click(22, 15);
  sim.step();
  expect(clicks).toBe(0);
  sim.click(18, 15);
  sim.step();
  expect(clicks).toBe(1);
  window.clip = null;
  expect(pixel(sim, 22, 15)).toEqual(RED);
});

test("clips nest, turn with their entity, and move with it between ticks", async () => {
  const { sim, scene } = await emptyStage();
  const outer = scene.add({ group: true, position: vec(32, 24), clip: circle(0, 0, 15) });
  const inner = child(scene, outer, { group: true, rotation: Math.PI / 2, clip: rect(0, -3, 99, 6) });
  child(scene, inner, { graphic: new Sketch(rect(-99, -99, 198, 198), "red") });
  expect([pixel(sim, 32, 34), pixel(sim, 32, 41), pixel(sim, 40, 24)]).toEqual([RED, BLACK, BLACK]);
  sim.step();
  outer.velocity = vec(1200, 0);
  sim.step();
  const between = sim.frameBetween(0.5);
  expect([42, 52].map((x) => between.getPixel(x, 30).toBytes())).toEqual([RED, BLACK]);
});

test("a flash keeps the alpha of every pixel, whatever the graphic", async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ minLength: 64, maxLength: 64 }), fc.boolean(), async (bytes, hasBounds) => {
      const { sim, scene } = await emptyStage();
      const picture = Picture.fromRgba(4, 4, bytes);
      const sprite = new Sprite(picture, { anchor: "top-left" });
      const graphic = hasBounds ? sprite : { draw: (target) => sprite.draw(target) };
      scene.add({ position: vec(30, 20), graphic, tint: "red", flash: "white" });
      const frame = sim.frame();
      for (let i = 0; i < 16; i++) {
        const alpha = bytes[4 * i + 3];
        expect(frame.getPixel(30 + (i % 4), 20 + (i >> 2)).toBytes()).toEqual([alpha, alpha, alpha, 255]);
      }
    }),
    { numRuns: 10 },
  );
});

test("a group flashes and is tinted as a whole, a translucent flash mixes, and null ends it", async () => {
  const { sim, scene } = await emptyStage();
  const hero = scene.add({ group: true, graphic: box("blue"), flash: "white" });
  child(scene, hero, { graphic: box("yellow") }, vec(40, 0));
  expect([pixel(sim, 2, 2), pixel(sim, 42, 2), pixel(sim, 30, 2)]).toEqual([WHITE, WHITE, BLACK]);
  hero.flash = "#ff000080";
  expect(pixel(sim, 2, 2)).toEqual([128, 0, 127, 255]);
  hero.flash = null;
  hero.tint = "lime";
  expect([pixel(sim, 2, 2), pixel(sim, 42, 2)]).toEqual([BLACK, LIME]);
});

test("a group fades as one picture, on top of its members' own opacity", async () => {
  const { sim, scene } = await emptyStage();
  const card = scene.add({ group: true, graphic: box("red"), opacity: 0.4 });
  child(scene, card, { graphic: box("lime", 8) });
  child(scene, card, { graphic: box("blue", 8), opacity: 0.5 }, vec(30, 0));
  expect([pixel(sim, 2, 2), pixel(sim, 32, 2)]).toEqual([
    [0, 102, 0, 255],
    [0, 0, 51, 255],
  ]);
});

test("a flash is drawn at the resolution of the target", async () => {
  const { sim, scene } = await emptyStage();
  const disc = scene.add({ position: vec(20.3, 20.6), graphic: new Sketch(circle(0, 0, 9), "white") });
  const [plain, flashing] = [new Canvas(192, 144), new Canvas(192, 144)];
  sim.draw(plain);
  disc.flash = "white";
  sim.draw(flashing);
  expect(flashing.toRgba()).toEqual(plain.toRgba());
});

test("a layer fades as one picture, and its opacity can be tweened", async () => {
  const { sim, scene } = await emptyStage();
  const layer = scene.addLayer({ opacity: 0.2 });
  scene.add({ graphic: box("red"), layer });
  scene.add({ graphic: box("lime"), layer });
  expect(pixel(sim, 2, 2)).toEqual([0, 51, 0, 255]);
  scene.run(tween(layer, { opacity: 0 }, { duration: 0.1 }));
  sim.step(10);
  expect(pixel(sim, 2, 2)).toEqual(BLACK);
});

test("a bad clip or flash is refused, and the old one stays", async () => {
  const { scene } = await emptyStage();
  const entity = scene.add({ flash: "red" });
  expect(() => (entity.clip = { x: 0, y: 0, width: 8, height: 8 })).toThrow("clip is a shape");
  expect(() => (entity.flash = "whiet")).toThrow("white");
  expect([entity.clip, entity.flash]).toEqual([null, "red"]);
});

test("group, clip and flash are in the checksum", async () => {
  const { sim, scene } = await emptyStage();
  const entity = scene.add();
  const sums = [checksum(sim.runner)];
  for (const change of [{ group: true }, { clip: rect(0, 0, 1, 1) }, { clip: rect(0, 0, 2, 1) }, { flash: "red" }]) {
    Object.assign(entity, change);
    sums.push(checksum(sim.runner));
  }
  expect(new Set(sums).size).toBe(5);
});
