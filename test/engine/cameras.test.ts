import { addCamera, addMap, Canvas, circle, mapFromRows, rect, removeCamera, Sketch, synthesize, vec } from "holm";
import { expect, test } from "vitest";
import { checksum } from "../../src/engine/replay/checksum.ts";
import { emptyStage, forSeeds } from "./stage.ts";

const box = (color, size = 8) => new Sketch(rect(-size / 2, -size / 2, size, size), color);
const colorAt = (sim, x, y) => `${sim.frame().getPixel(x, y)}`;
const [LEFT, RIGHT] = [rect(0, 0, 32, 48), rect(32, 0, 32, 48)];

async function split() {
  const { sim, scene } = await emptyStage();
  scene.camera.viewport = LEFT;
  return { sim, scene, second: addCamera(scene, { viewport: RIGHT, position: vec(900, 0) }) };
}

test("each viewport shows just what a whole screen of its size would", () =>
  forSeeds(10, async ({ sim, scene, random }) => {
    const things = Array.from({ length: 40 }, () => [random.int(-60, 60), random.int(-60, 60), random.int(0, 1)]);
    const poses = [0, 1].map(() => ({
      position: vec(random.int(-30, 30), random.int(-30, 30)),
      zoom: random.pick([0.5, 1, 2]),
    }));
    const fill = (world) => {
      const layers = [world.mainLayer, world.addLayer({ z: -1, parallax: 0.5 })];
      addMap(world, mapFromRows(["#.#", ".#."], { "#": new Canvas(8, 8) }));
      for (const [x, y, layer] of things)
        world.add({ position: vec(x, y), graphic: box(layer ? "blue" : "red"), layer: layers[layer] });
    };
    fill(scene);
    Object.assign(scene.camera, { viewport: LEFT }, poses[0]);
    addCamera(scene, { viewport: RIGHT, ...poses[1] });
    const frame = sim.frame();
    for (const [i, viewport] of [LEFT, RIGHT].entries()) {
      const alone = await emptyStage({ width: 32 });
      fill(alone.scene);
      Object.assign(alone.scene.camera, poses[i]);
      expect(frame.sub(viewport).toRgba()).toEqual(alone.sim.frame().toRgba());
    }
  }));

test("each camera follows, is bounded and shakes by itself, and converts points through its viewport", async () => {
  const { sim, scene, second } = await split();
  const hero = scene.add({ position: vec(500, 10), velocity: vec(60, 0) });
  second.follow(hero);
  second.bounds = rect(0, 0, 1000, 1000);
  sim.step(10);
  expect(second.position.equals(vec(510, 24))).toBe(true);
  expect(second.toScreen(vec(510, 24)).equals(vec(48, 24))).toBe(true);
  expect(second.view.size).toEqual(vec(32, 48));
  second.shake(5, 1);
  sim.step();
  expect(second.toWorld(vec(48, 24)).distanceTo(second.position)).toBeGreaterThan(4);
  expect(scene.camera.toWorld(vec(3, 4))).toEqual(vec(3, 4));
});

test("a camera draws only what is in its own view", async () => {
  const { sim, scene } = await split();
  let draws = 0;
  scene.add({ position: vec(50, 20), graphic: { bounds: rect(-2, -2, 4, 4), draw: () => draws++ } });
  sim.frame();
  expect(draws).toBe(0);
});

test("a minimap covers the view under it, shows its own layers, and is under the hud", async () => {
  const { sim, scene } = await emptyStage({ background: "navy" });
  scene.add({ graphic: box("red", 999) });
  const minimap = addCamera(scene, { viewport: rect(40, 0, 24, 24), layers: [] });
  scene.add({ position: vec(4, 4), graphic: box("lime"), layer: scene.addLayer({ fixed: true, camera: minimap }) });
  scene.add({ position: vec(60, 24), graphic: box("white"), layer: scene.hud });
  const colors = () =>
    [
      [4, 4],
      [44, 4],
      [50, 14],
      [60, 22],
      [60, 26],
    ].map(([x, y]) => colorAt(sim, x, y));
  expect(colors()).toEqual(["#ff0000", "#00ff00", "#000080", "#ffffff", "#ffffff"]);
  minimap.background = null;
  expect(colors()[2]).toBe("#ff0000");
  removeCamera(scene, minimap);
  expect(colors()[1]).toBe("#ff0000");
});

test("viewports meet with no seam at any resolution", async () => {
  const { sim, scene } = await split();
  scene.add({ graphic: box("white", 9999) });
  const canvas = new Canvas(101, 77);
  sim.draw(canvas);
  expect(new Set(canvas.toRgba())).toEqual(new Set([255]));
});

test("the pointer picks through the camera that it is over, and a drag stays with that camera", async () => {
  const { sim, scene, second } = await split();
  const log = [];
  const far = scene.add({ position: vec(900, 0), graphic: box("red") });
  const hidden = scene.add({ position: vec(48, 24), graphic: box("blue") });
  hidden.on("pointerDown", () => log.push("hidden"));
  far.on("pointerDown", ({ world, camera }) => log.push(`${world}`, camera === second));
  far.on("drag", ({ delta }) => (far.position = far.position.add(delta)));
  sim.pointerMove(far);
  sim.pointerDown();
  sim.step();
  expect([...log, scene.pointer.world]).toEqual([`${vec(900, 0)}`, true, vec(900, 0)]);
  sim.pointerMove(8, 24);
  sim.step();
  expect([far.position, scene.pointer.world]).toEqual([vec(860, 0), vec(8, 24)]);
});

test("a sound is heard by the nearest camera that listens, on that camera's side", async () => {
  const { sim, scene, second } = await split();
  scene.audio.play(synthesize({ duration: 5 }), { at: vec(900, 0) });
  const peaks = () => sim.listen(10).channels.map((samples) => Math.max(...samples));
  expect(peaks()).toEqual([0, 0]);
  second.listens = true;
  const [left, right] = peaks();
  expect(right).toBeGreaterThan(left);
  expect(left).toBeGreaterThan(0);
});

test("added cameras and viewports are in the checksum", async () => {
  const { sim, scene, second } = await split();
  const sums = [checksum(sim.runner)];
  for (const change of [
    () => (second.zoom = 2),
    () => (scene.camera.viewport = LEFT.moved(vec(1, 0))),
    () => removeCamera(scene, second),
  ]) {
    change();
    sums.push(checksum(sim.runner));
  }
  expect(new Set(sums).size).toBe(4);
});

test("an empty viewport, and other mistakes, are refused and leave no camera behind", async () => {
  const [{ sim, scene }, other] = [await emptyStage(), await emptyStage()];
  const before = checksum(sim.runner);
  expect(() => addCamera(scene, { viewport: rect(0, 0, 0, 10) })).toThrow(
    expect.objectContaining({ code: "empty-viewport" }),
  );
  expect(() => (scene.camera.viewport = rect(0, 0, 10, Number.NaN))).toThrow("empty or not finite");
  expect(() => (scene.camera.viewport = circle(0, 0, 9))).toThrow("is a rect");
  expect(() => addCamera(scene, { layers: scene.hud })).toThrow("are a list");
  expect(() => addCamera(scene, { layers: [other.scene.hud] })).toThrow("not a layer of this scene");
  expect(() => addCamera(scene, { viewPort: LEFT })).toThrow('Did you mean "viewport"?');
  expect(() => removeCamera(scene, scene.camera)).toThrow("cannot be removed");
  expect(checksum(sim.runner)).toBe(before);
});
