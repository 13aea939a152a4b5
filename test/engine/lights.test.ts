import { addCamera, addLights, circle, line, Polygon, rect, Sketch, tween, Vec, vec } from "holm";
import { expect, test } from "vitest";
import { emptyStage, forSeeds } from "./stage.ts";

const white = () => emptyStage({ background: "white" });
const bytesAt = (sim, x, y) => sim.frame().getPixel(x, y).toBytes().slice(0, 3);
const isLit = (sim, x, y) => bytesAt(sim, x, y)[0] > 0;

test("the ambient colour multiplies the scene, but not the hud, and can be tweened", async () => {
  const { sim, scene } = await emptyStage({ background: "rgb(200 100 50)" });
  const lights = addLights(scene, { ambient: "rgb(51 255 0)" });
  scene.add({ graphic: new Sketch(rect(0, 0, 4, 4), "white"), layer: scene.hud });
  expect([bytesAt(sim, 9, 9), bytesAt(sim, 1, 1)]).toEqual([
    [40, 100, 0],
    [255, 255, 255],
  ]);
  scene.run(tween(lights, { ambient: "white" }, { duration: 0.1 }));
  sim.step(10);
  expect(bytesAt(sim, 9, 9)).toEqual([200, 100, 50]);
});

test("a light fades as (1 − (d / r)²)², and the colours of lights mix", async () => {
  const { sim, scene } = await white();
  const lights = addLights(scene);
  lights.add({ position: vec(0.5, 0.5), radius: 40, color: "red" });
  lights.add({ position: vec(0.5, 0.5), radius: 40, color: "blue", intensity: 2 });
  for (const distance of [0, 10, 20, 30, 39, 45]) {
    const fade = Math.max(1 - (distance / 40) ** 2, 0) ** 2;
    const [red, green, blue] = bytesAt(sim, distance, 0);
    expect(Math.abs(red - 255 * fade)).toBeLessThan(3);
    expect(Math.abs(blue - 255 * Math.min(2 * fade, 1))).toBeLessThan(4);
    expect(green).toBe(0);
  }
});

test("a pixel is lit just when it is in the cone and a ray from the light reaches it", () =>
  forSeeds(40, ({ sim, scene, random }) => {
    scene.add({ graphic: new Sketch(rect(0, 0, 64, 48), "white") });
    const point = () => vec(random.range(0, 64), random.range(0, 48));
    const bend = new Polygon([vec(0, 0), vec(12, 0), vec(12, 4), vec(4, 4), vec(4, 12), vec(0, 12)]);
    const shapes = [rect(-5, -3, 10, 6), circle(0, 0, 5), line(vec(-6, 0), vec(6, 0)), bend];
    for (let i = 0; i < 6; i++)
      scene.add({
        position: point(),
        rotation: random.pick([0, random.angle()]),
        collider: random.pick(shapes),
        solid: true,
      });
    const [position, spread, rotation] = [point(), random.pick([7, random.range(0.3, 6)]), random.angle()];
    const light = addLights(scene).add({ position, radius: 500, spread, rotation });
    light.scale = random.pick([vec(1, 1), vec(1, -1), vec(2, 2)]);
    const ignoreId = scene.world.hits(position).map(({ id }) => id);
    const reaches = (to) => {
      const way = position.to(to);
      const isInCone = Math.abs(way.rotated(-rotation).angle) < spread / 2;
      return isInCone && scene.world.cast(position, way, { distance: way.length, ignoreId }).length === 0;
    };
    const frame = sim.frame();
    for (let i = 0; i < 60; i++) {
      const pixel = point().floored();
      const around = Array.from({ length: 16 }, (_, k) =>
        reaches(pixel.add(vec(0.5, 0.5)).add(Vec.fromAngle((k * Math.PI) / 8, 1))),
      );
      // Pixels on the edge of a shadow are partly lit.
      if (new Set(around).size === 1) expect(frame.getPixel(pixel.x, pixel.y).r > 0.5, `${pixel}`).toBe(around[0]);
    }
  }));

test("only solids cast shadows, unless others are chosen, and never the light's own carrier", async () => {
  const shadows = async (options, thing, isCarried = false) => {
    const { sim, scene } = await white();
    const wall = scene.add({ label: "wall", collider: rect(20, 0, 4, 48), ...thing });
    const light = addLights(scene, options).add({ position: vec(5, 24) });
    if (isCarried) light.attachTo(wall);
    return !isLit(sim, 40, 24);
  };
  expect(await shadows({}, { solid: true })).toBe(true);
  expect(await shadows({}, { solid: "one-way" })).toBe(false);
  expect(await shadows({}, {})).toBe(false);
  expect(await shadows({ occluders: "wall" }, {})).toBe(true);
  expect(await shadows({ occluders: ({ data }) => data.isOpaque }, { solid: true, data: { isOpaque: false } })).toBe(
    false,
  );
  expect(await shadows({}, { solid: true }, true)).toBe(false);
});

test("light reaches into a wall by the penetration, and never through a thin one", async () => {
  const { sim, scene } = await white();
  const wall = scene.add({ collider: rect(20, 0, 20, 48), solid: true });
  const light = addLights(scene, { penetration: 6 }).add({ position: vec(5, 24) });
  expect([isLit(sim, 21, 24), isLit(sim, 27, 24)]).toEqual([true, false]);
  wall.collider = rect(20, 0, 2, 48);
  expect(isLit(sim, 23, 24)).toBe(false);
  light.graphic.castsShadows = false;
  expect(isLit(sim, 50, 24)).toBe(true);
});

test("a light follows its carrier between ticks, goes with it, and is seen by each camera that shows its layer", async () => {
  const { sim, scene } = await white();
  const hero = scene.add({ position: vec(8, 8) });
  addLights(scene).add({ radius: 4 }).attachTo(hero, vec(0, 0));
  sim.step();
  hero.velocity = vec(1200, 0);
  sim.step();
  expect([8, 18, 28].map((x) => sim.frameBetween(0.5).getPixel(x, 8).r > 0)).toEqual([false, true, false]);
  addCamera(scene, { viewport: rect(0, 28, 20, 20), position: vec(28, 8) });
  addCamera(scene, { viewport: rect(40, 28, 20, 20), layers: [scene.mainLayer] });
  expect([isLit(sim, 10, 38), isLit(sim, 2, 30), isLit(sim, 50, 38)]).toEqual([true, false, true]);
  hero.destroy();
  expect(isLit(sim, 10, 38)).toBe(false);
});

test("a light map of a lower resolution covers an odd-sized screen, and lights it nearly alike", async () => {
  const frames = [1, 0.5].map(async (resolution) => {
    const { sim, scene } = await emptyStage({ background: "white", width: 63, height: 47 });
    addLights(scene, { resolution }).add({ position: vec(30, 20), radius: 25 });
    return sim.frame().toRgba();
  });
  const [full, half] = await Promise.all(frames);
  // At its steepest, this light changes by 16 levels in a pixel, and the map's edge pixels stand for half a pixel more.
  expect(Math.max(...Array.from(full, (byte, i) => Math.abs(byte - half[i])))).toBeLessThan(8);
});

test("a bad setting of a light is refused", async () => {
  const { scene } = await white();
  const lights = addLights(scene);
  expect(() => lights.add({ radius: -1 })).toThrow("radius is a finite number");
  expect(() => lights.add({ colour: "red" })).toThrow('Did you mean "color"?');
  expect(() => addLights(scene, { occluders: true })).toThrow("labels or a function");
  expect(scene.findAll()).toEqual([]);
});
