// What a newcomer gets wrong, or expects from other engines. None of it may pass in silence.

import * as holm from "holm";
import { simulate } from "holm/testing";
import { expect, test, vi } from "vitest";
import { emptyStage } from "./stage.ts";

const { addMap, circle, defineGame, Label, mapFromRows, Picture, rect, Sketch, Sprite, tween, vec } = holm;
const picture = new Picture(4, 4);
const box = rect(0, 0, 4, 4);
const second = { duration: 1 };

test.each([
  [(scene) => scene.add({ x: 3 }), 'No entity option "x". Did you mean "position"?'],
  [(scene) => scene.add({ alpha: 1 }), 'Did you mean "opacity"?'],
  [(scene) => scene.add({ position: { x: 1, y: 2 } }), "cannot be a plain object. Use vec(x, y)."],
  [(scene) => scene.add({ solid: true }), "A solid entity needs a collider."],
  [(scene) => scene.on("update", () => {}), 'No event "update". Did you mean "tick"?'],
  [(scene) => scene.on("gameOver", () => {}), "use defineEvent"],
  [(scene) => scene.on("tick"), "A listener is a function, not undefined."],
  [(scene) => scene.after(1, function* () {}), "cannot be a function*"],
  [(scene) => scene.findAll({ label: "hero" }), "Expected a label or an id, or a list of them"],
  [(scene) => holm.moveAlong(scene.get("hero"), [vec(0, 0)], {}), "either a duration or a speed"],
  [(scene) => scene.get("hreo"), 'No entity "hreo". Did you mean "hero"?'],
  [(scene) => scene.run({ duration: 1 }), "Expected a motion, such as a tween, or a function*, but got this object."],
  [(scene) => scene.audio.play({ pitch: "C4" }), "but got this object. Name a .wav"],
  [(scene) => scene.goTo("play", { score: 3 }), 'No scene change option "score".'],
  [(scene) => scene.addLayer({ paralax: 1 }), 'Did you mean "parallax"?'],
  [(scene) => scene.camera.follow(null, { deadzone: vec(1, 1) }), 'Did you mean "deadZone"?'],
  [(scene) => scene.world.hits(box, { labels: ["a"] }), 'Did you mean "label"?'],
  [(scene) => scene.world.cast(vec(0, 0), vec(1, 0), { ignoreLabels: ["a"] }), 'Did you mean "ignoreLabel"?'],
  [(scene) => scene.saves.set("best", "9"), 'Cannot save this string in "best", which starts as 0.'],
  [(scene) => tween(scene.get("hero"), { x: 3 }, second), 'No property to tween "x". Did you mean "position"?'],
  [(scene) => tween(scene.get("hero"), { z: 3 }, 1), "Expected an object of tween options but got 1."],
  [(scene) => tween(scene.get("hero"), { z: 3 }, { ...second, easing: "linear" }), 'Did you mean "ease"?'],
  [(scene) => tween(scene.get("hero"), { z: 3 }, { ...second, ease: "Power2" }), 'such as "quad-out"'],
  [() => tween(circle(0, 0, 1), { radius: 3 }, second), "is a value that never changes"],
  [() => new Sketch(box, { color: "red" }), 'No sketch style "color". Did you mean "fill"?'],
  [() => new Sketch(box, { lineWidth: 2 }), 'Did you mean "width"?'],
  [() => new Label("a", { fill: "red" }), 'No text style "fill". Did you mean "color"?'],
  [() => new Sprite(picture, { color: "red" }), 'Did you mean "tint"?'],
  [() => new holm.AnimatedSprite([picture], { fps: 12 }), 'No animation option "fps".'],
  [() => new holm.TiledSprite(picture, { ofset: vec(1, 1) }), 'Did you mean "offset"?'],
  [() => new holm.Layer(picture, { alpha: 1 }), 'Did you mean "opacity"?'],
  [() => new holm.Particles({ lifetime: 1 }), 'No particle option "lifetime".'],
  [() => holm.encodeJpeg(picture, { qualty: 9 }), 'Did you mean "quality"?'],
  [() => defineGame({ width: 1, height: 1, scenes: { a: { start() {}, update() {} } } }), 'Use scene.on("tick")'],
  [() => defineGame({ width: 1, height: 1, scenes: { *a() {} } }), 'The start of scene "a" cannot be a function*.'],
  [
    () =>
      defineGame({
        width: 1,
        height: 1,
        scenes: {
          a: class {
            create() {}
          },
        },
      }),
    'Scene "a" has "create"',
  ],
  [() => defineGame({ width: 1, height: 1, scenes: { a: undefined } }), 'Scene "a" is undefined.'],
])("%s", async (mistake, message) => {
  const { scene } = await emptyStage({ saves: { best: 0 } });
  scene.add({ label: "hero" });
  expect(() => mistake(scene)).toThrow(expect.objectContaining({ name: "HolmError" }));
  expect(() => mistake(scene)).toThrow(message);
});

test("tweening what cannot be set says so, and so does an end that gives a misspelt change", async () => {
  const { sim, scene } = await emptyStage({ scenes: { play: { end: () => ({ nxt: "play" }) } } });
  expect(() => tween(scene, { time: 5 }, second)).toThrow('Cannot tween "time", which is read-only.');
  scene.end();
  expect(() => sim.step()).toThrow('Did you mean "next"?');
});

test("a class of object that is nearly one of the map's gets a warning, and one that the map lacks gets none", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const { scene } = await emptyStage();
  addMap(scene, mapFromRows(["o"], { o: { object: "coin" } }), { objects: { coins() {}, dragon() {} } });
  expect(warn.mock.calls).toEqual([['The map has no object of the class "coins". Did you mean "coin"?']]);
  warn.mockRestore();
});

test("a scene can be a function, and a sketch can be given just a paint", async () => {
  const play = (scene) => scene.add({ graphic: new Sketch(box, "red") });
  const sim = await simulate(defineGame({ width: 8, height: 8, scenes: { play } }));
  expect([1, 5].map((x) => `${sim.frame().getPixel(x, 1)}`)).toEqual(["#ff0000", "#000000"]);
});

test("the tiles of a map from rows are solid unless they have no shapes, or other layers are named", async () => {
  const level = mapFromRows(["#,"], { "#": "red", ",": { tile: "green", shapes: [] } });
  const [{ scene }, other] = await Promise.all([emptyStage(), emptyStage()]);
  addMap(scene, level);
  addMap(other.scene, level, { solid: [] });
  expect([...scene.world].map(({ bounds, data }) => [bounds, data.solid])).toEqual([[rect(0, 0, 16, 16), true]]);
  expect(other.scene.world.size).toBe(0);
});

test("one label serves wherever a list does, and is not searched as text", async () => {
  const { sim, scene } = await emptyStage();
  for (const [i, label] of ["wall", "firewall"].entries()) {
    scene.add({ label, position: vec(10 + 10 * i, 0), collider: box, solid: true });
  }
  const hits = (options) => scene.world.cast(vec(0, 1), vec(1, 0), options).map(({ collider }) => collider.label);
  expect([hits({ ignoreLabel: "firewall" }), hits({ stopAtLabel: "firewall" })]).toEqual([
    ["wall"],
    ["wall", "firewall"],
  ]);
  const ghost = scene.add({ collider: box, body: { collidesWith: "firewall" }, velocity: vec(600, 0) });
  sim.step(10);
  expect(ghost.position.x).toBeCloseTo(16);
});

test("a script can be called with arguments, and can yield another", async () => {
  const { sim, scene } = await emptyStage();
  const said = [];
  function* say(word) {
    yield 0.5;
    said.push([word, sim.ticks]);
  }
  function* talk(...words) {
    for (const word of words) yield say(word);
  }
  scene.run(talk("a", "b"));
  sim.step(70);
  expect(said).toEqual([
    ["a", 30],
    ["b", 60],
  ]);
});

test("an entity's timers end with it", async () => {
  const { sim, scene } = await emptyStage();
  const entity = scene.add();
  const calls = [];
  entity.every(0.25, () => calls.push(sim.ticks));
  entity.after(0.6, () => entity.destroy());
  entity.after(1, () => calls.push("late"));
  sim.step(90);
  expect(calls).toEqual([15, 30]);
});

test("a simulation clicks an entity where the camera and its layer show it", async () => {
  const { sim, scene } = await emptyStage();
  scene.camera.position = vec(500, 500);
  scene.camera.zoom = 2;
  const clicks = [];
  for (const options of [{ position: vec(505, 498) }, { position: vec(5, 6), layer: scene.hud }]) {
    const entity = scene.add({ ...options, collider: circle(0, 0, 1) });
    entity.on("click", ({ screen }) => clicks.push(screen));
    sim.click(entity);
    sim.step();
  }
  sim.click(vec(5, 6));
  sim.step();
  expect(clicks).toEqual([vec(42, 20), vec(5, 6), vec(5, 6)]);
});

test("withX and withY change one part of a vector", () => {
  expect([vec(1, 2).withX(5), vec(1, 2).withY(5)]).toEqual([vec(5, 2), vec(1, 5)]);
});

test("a child joins its parent's layer and follows it to another, unless it has one of its own", async () => {
  const { scene } = await emptyStage();
  const [over, last] = [scene.addLayer(), scene.addLayer()];
  const [parent, child, grandchild, apart] = [scene.hud, undefined, undefined, over].map((layer) =>
    scene.add({ layer }),
  );
  grandchild.attachTo(child);
  for (const each of [child, apart]) each.attachTo(parent);
  expect(grandchild.layer).toBe(scene.hud);
  parent.layer = last;
  expect([child, grandchild, apart].map(({ layer }) => [last, over].indexOf(layer))).toEqual([0, 0, 1]);
});

test("a pushed scene can end with a result, and what the call says outranks the definition", async () => {
  const ask = { end: () => ({ data: "usual" }) };
  const { sim, scene } = await emptyStage({ scenes: { play: {}, ask } });
  const answers = [];
  scene.on("resume", (data) => answers.push(data));
  for (const change of [{ data: "yes" }, undefined]) {
    scene.push("ask");
    sim.step();
    sim.scene.end(change);
    sim.step();
  }
  expect(answers).toEqual(["yes", "usual"]);
});

test("a hover ends when its scene does", async () => {
  const { sim, scene } = await emptyStage();
  const button = scene.add({ graphic: new Sketch(rect(20, 20, 30, 10)) });
  const heard = [];
  for (const name of ["hoverStart", "click", "hoverEnd"]) button.on(name, () => heard.push(name));
  button.on("click", () => scene.end());
  sim.pointerMove(button);
  sim.step();
  sim.click(button);
  sim.step(2);
  expect(heard).toEqual(["hoverStart", "click", "hoverEnd"]);
});

test("an entity that the pointer can never hit gets one warning", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const { sim, scene } = await emptyStage();
  scene.add({ graphic: { draw() {} } }).on("click", () => {});
  sim.click(1, 1);
  sim.step(3);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("Give it a hitArea.")]]);
  warn.mockRestore();
});

test("a graphic that entities share plays at its own speed", async () => {
  const { sim, scene } = await emptyStage();
  const graphic = new holm.AnimatedSprite(Array(40).fill(picture), { duration: 0.1 });
  for (let i = 0; i < 3; i++) scene.add({ graphic });
  sim.step(63);
  expect(graphic.index).toBe(10);
});

test.each([
  ["points", [vec(0, 0), vec(30, 0), vec(30, 90)], vec(30, 30)],
  ["a line", holm.line(0, 0, 0, 100), vec(0, 60)],
  ["one point", [vec(7, 8)], vec(7, 8)],
])("something moves along %s at a speed", async (_, route, place) => {
  const { sim, scene } = await emptyStage();
  const walker = scene.add();
  walker.run(holm.moveAlong(walker, route, { speed: 60, turn: true }));
  sim.step(60);
  expect(walker.position.distanceTo(place)).toBeLessThan(1e-6);
  expect(walker.rotation).toBeCloseTo(route.length === 1 ? 0 : Math.PI / 2);
});

test("particles that stream from an entity stay where it was", async () => {
  const { sim, scene } = await emptyStage();
  const smoke = new holm.Particles({ speed: 0, life: 9 });
  smoke.stream(60, scene.add({ position: vec(0, 5), velocity: vec(60, 0) }));
  scene.add({ graphic: smoke });
  sim.step(30);
  expect([5, 25, 40].map((x) => `${sim.frame().getPixel(x, 5)}`)).toEqual(["#ffffff", "#ffffff", "#000000"]);
});

test("entities keep the game's data, and are found by a list of labels", async () => {
  const { scene } = await emptyStage();
  const [a, , c] = ["a", "b", "c"].map((label, health) => scene.add({ label, collider: box, data: { health } }));
  expect(scene.findAll(["c", "a"]).map(({ data }) => data.health)).toEqual([0, 2]);
  expect(a.hits(["c", "d"])).toEqual([c]);
});

test("writing to a new entity's position or scale cannot spoil those of others", async () => {
  const { position, scale } = (await emptyStage()).scene.add();
  for (const shared of [position, scale]) expect(() => Object.assign(shared, { x: 5 })).toThrow(TypeError);
});

test("a simulation refuses saved data that the game does not have", async () => {
  const game = defineGame({ width: 1, height: 1, saves: { best: 0 }, scenes: { play: {} } });
  await expect(simulate(game, { saves: { bset: 5 } })).rejects.toThrow('Did you mean "best"?');
});

test("values print under their own names", () => {
  expect([vec(1, 2), box, picture].map((value) => value.constructor.name)).toEqual(["Vec", "Rect", "Picture"]);
});

test("a sketch takes a gradient or a Color in place of a style", () => {
  for (const fill of [holm.Gradient.linear(vec(0, 0), vec(4, 0), ["red", "blue"]), holm.Color.black]) {
    expect(new Sketch(box, fill).style).toEqual({ fill });
  }
});
