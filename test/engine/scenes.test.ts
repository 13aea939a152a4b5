import { readFileSync } from "node:fs";
import {
  AnimatedSprite,
  Canvas,
  defineEvent,
  defineGame,
  easing,
  fade,
  findRoute,
  moveAlong,
  Particles,
  Path,
  pictureFromRows,
  rect,
  Sketch,
  Sound,
  Sprite,
  sequence,
  slide,
  together,
  tween,
  until,
  vec,
  wait,
  wipe,
} from "holm";
import { simulate } from "holm/testing";
import { expect, test, vi } from "vitest";
import { FrameClock } from "../../src/engine/run/frame-clock.ts";
import { SaveStore } from "../../src/engine/run/save-store.ts";
import { Saves } from "../../src/engine/run/saves.ts";
import { emptyStage } from "./stage.ts";

const painted = (color) => ({
  start: (scene) => scene.hud.on("draw", (target) => target.fill(rect(0, 0, 64, 48), color)),
});

test.each([
  [fade(1), "#800080", "#800080"],
  [fade(1, { through: "white" }), "#ffffff", "#ffffff"],
  [slide(1), "#ff0000", "#0000ff"],
  [wipe(1), "#0000ff", "#ff0000"],
])("end names the next scene, its data and transition %#", async (transition, left, right) => {
  const { sim } = await emptyStage({
    scenes: { a: { ...painted("red"), end: () => ({ next: "b", data: 3, transition }) }, b: painted("blue") },
  });
  sim.scene.end();
  sim.step(31);
  expect([sim.scene.name, sim.scene.data]).toEqual(["b", 3]);
  expect([sim.frame().getPixel(9, 9).equals(left, 0.01), sim.frame().getPixel(55, 9).equals(right, 0.01)]).toEqual([
    true,
    true,
  ]);
  sim.step(30);
  expect(`${sim.frame().getPixel(9, 9)}`).toBe("#0000ff");
});

test("after 1,000 restarts each listener and timer fires once, and each sound plays once", async () => {
  const [fired, ping] = [vi.fn(), defineEvent("ping")];
  const [hum, music] = [0.25, 0.5].map((level) => new Sound([new Float32Array(99).fill(level)], 8000));
  const start = (scene) => [
    scene.audio.play(hum, { loop: true }),
    scene.audio.playMusic(music),
    scene.on("tick", fired),
    scene.every(0, fired),
    scene.add().on("tick", fired),
    scene.on(ping, fired),
  ];
  const { sim } = await emptyStage({ scenes: { play: { start } } });
  for (let i = 0; i < 1000; i++) sim.scene.end() ?? sim.step();
  fired.mockClear();
  sim.step();
  sim.scene.emit(ping);
  expect(fired).toHaveBeenCalledTimes(4);
  expect([sim.listen().channels[0].at(-1), sim.runner.voices.voices.length]).toEqual([0.75, 2]);
});

test("a scene under a pushed one is drawn but still, and hears when it resumes; quitting ends the game", async () => {
  const { sim, scene } = await emptyStage({
    scenes: { play: painted("red"), menu: { end: () => ({ data: "back" }) } },
  });
  const resumed = vi.fn();
  scene.on("resume", resumed);
  scene.push("menu");
  sim.step(30);
  expect([sim.scene.name, scene.time, `${sim.frame().getPixel(0, 0)}`]).toEqual(["menu", 1 / 60, "#ff0000"]);
  sim.scene.end();
  sim.step();
  scene.quit();
  sim.step(5);
  expect([resumed.mock.calls, sim.hasQuit, sim.ticks]).toEqual([[["back"]], true, 32]);
});

test.each([30, 60, 75, 144])(
  "a second on a display of %d Hz is 60 ticks, and a jump of the clock only a few",
  (rate) => {
    const clock = new FrameClock(60);
    let ticks = 0;
    for (let frame = 0; frame <= rate; frame++) ticks += clock.advance(5 + frame / rate);
    expect([ticks, clock.advance(126)]).toEqual([60, 15]);
  },
);

test("with pixel snapping, a followed sprite that moves 0.37 px a tick stays on one screen pixel", async () => {
  const { sim, scene } = await emptyStage();
  const dot = new Canvas(3, 3);
  dot.clear("white");
  scene.camera.pixelSnap = true;
  scene.camera.follow(scene.add({ graphic: new Sprite(dot), velocity: vec(0.37 * 60, 0) }), { offset: vec(0.4, 0) });
  expect(new Set(Array.from({ length: 50 }, () => sim.step() ?? sim.frameHash())).size).toBe(1);
});

test("the camera keeps to its dead zone and bounds, converts both ways, and nothing out of view is drawn", async () => {
  const { sim, scene } = await emptyStage();
  const { camera } = scene;
  const [hero, far] = [scene.add({ position: vec(100, 100) }), scene.add({ graphic: new Sketch(rect(0, 0, 5, 5)) })];
  camera.follow(hero, { deadZone: vec(20, 20) });
  Object.assign(camera, { zoom: 2, bounds: rect(0, 0, 400, 110) });
  hero.position = vec(130, 105);
  sim.step();
  expect([camera.position, camera.toScreen(vec(121, 98)), camera.toWorld(vec(0, 0))]).toEqual([
    vec(120, 98),
    vec(34, 24),
    vec(104, 86),
  ]);
  const draw = vi.spyOn(far.graphic, "draw");
  sim.frame();
  expect(draw).not.toHaveBeenCalled();
});

test("a frame between ticks shows things part of the way, and changes no state", async () => {
  const { sim, scene } = await emptyStage();
  const box = scene.add({ graphic: new Sketch(rect(0, 0, 1, 1)), velocity: vec(600, 0) });
  sim.step();
  const canvas = new Canvas(64, 48);
  sim.runner.draw(canvas, 0.3);
  expect([`${canvas.getPixel(3, 0)}`, box.position]).toEqual(["#ffffff", vec(10, 0)]);
});

test("timers, tweens and scripts keep exact time, and follow the time scale", async () => {
  const { sim, scene } = await emptyStage();
  const [log, thing] = [[], { n: 0, color: "black", position: vec(0, 0) }];
  const note = (what) => log.push(`${what}@${sim.ticks}`);
  scene.after(0.5, () => note("after"));
  scene.every(0.75, () => note("every"));
  scene.run(function* () {
    yield together(tween(thing, { n: 8, color: "white" }, { duration: 0.5, ease: "quad-in" }), wait(0.25));
    note(`${thing.n}${thing.color}`);
    yield sequence(
      tween(thing, { n: 0 }, { duration: 0.1, yoyo: true, repeat: 1, delay: 0.1 }),
      moveAlong(thing, Path.parse("M0 0h3v4"), { duration: 0.25 }),
    );
    note(`${thing.n} ${thing.position}`);
    scene.timeScale = 0.5;
    yield until(() => scene.time > 1.3);
    note("until");
  });
  sim.step(15);
  expect(thing.n).toBeCloseTo(2);
  sim.step(100);
  expect(log).toEqual([
    "after@30",
    "8#ffffff@30",
    "every@45",
    "8 vec(3, 4)@75",
    expect.stringMatching(/until@8[12]/),
    "every@105",
  ]);
  expect([easing("bounce-out")(0.5), easing("elastic-out")(0.5), easing("cubic-in-out")(0.25)]).toEqual(
    [0.765625, 1.015625, 0.0625].map((n) => expect.closeTo(n, 9)),
  );
});

test("animations and particles play by themselves on an entity", async () => {
  const { sim, scene } = await emptyStage();
  const animation = new AnimatedSprite(
    [1, 2, 3].map((size) => new Canvas(size, 1)),
    { mode: "ping-pong", times: 2 },
  );
  const [log, sparks] = [[], new Particles({ life: 0.5 })];
  for (const name of ["frame", "loop", "end"]) animation.on(name, (index) => log.push(index ?? name));
  for (const graphic of [animation, sparks]) scene.add({ graphic });
  sparks.burst(100);
  sparks.stream(60, rect(0, 0, 9, 9));
  sim.step(20);
  expect(sparks.count).toBe(120);
  sim.step(40);
  expect([sparks.count, log]).toEqual([30, [1, 2, 1, "loop", 0, 1, 2, 1, 0, "end"]]);
});

test("a route goes round walls and dear cells, and cuts no corner", () => {
  const rows = ["..#.", ".9#.", "...."];
  const grid = { width: 4, height: 3, cost: (x, y) => ({ ".": 1, 9: 9 })[rows[y][x]] ?? Infinity, connectivity: 8 };
  expect(findRoute(vec(0, 0), vec(3, 0), grid).map(({ x, y }) => `${x}${y}`)).toEqual([
    "00",
    "01",
    "12",
    "22",
    "32",
    "31",
    "30",
  ]);
  expect(findRoute(vec(0, 0), vec(2, 0), grid)).toBeNull();
});

const wanderer = (step) =>
  defineGame({
    title: "Walk",
    width: 8,
    height: 8,
    saves: { x: 0 },
    scenes: {
      play: {
        start(scene) {
          const hero = scene.add({ label: "hero", position: vec(scene.saves.get("x"), 0) });
          scene.on("tick", () => scene.input.isDown("KeyD") && hero.teleport(hero.position.add(vec(step(scene), 0))));
        },
      },
    },
  });

test("a replay brings its seed, input and saved data, and names the tick at which a game strays or why it is refused", async () => {
  const game = wanderer((scene) => scene.random.next());
  const first = await simulate(game, { seed: 9, saves: { x: 5 }, ticks: 70 });
  first.keyDown("KeyD");
  first.step(80);
  const replay = first.replay();
  expect((await simulate(game, { replay: `\ufeff${replay}` })).scene.find("hero").position).toEqual(
    first.scene.find("hero").position,
  );
  await expect(
    simulate(
      wanderer((scene) => scene.random.next() * Math.random()),
      { replay },
    ),
  ).rejects.toThrow("first differ at tick 120");
  for (const [from, to, code] of [
    ["Walk", "Run", "wrong-game"],
    ['"version":2', '"version":3', "newer-replay"],
    ["KeyD", "Kee", "damaged-replay"],
    ["]}", "", "damaged-replay"],
  ]) {
    await expect(simulate(game, { replay: replay.replace(from, to) })).rejects.toMatchObject({ code });
  }
});

test("saved data keeps names that it does not know, sets damage aside, and survives full storage", () => {
  const open = (text, write = vi.fn()) => {
    const platform = { warn: vi.fn(), storage: { read: () => text, write, setAside: vi.fn(() => "aside") } };
    const store = new SaveStore({ saves: { best: 0 } }, platform);
    const saves = new Saves({ best: 0 }, store);
    const found = saves.get("best");
    saves.set("best", 9);
    store.tickEnded();
    return [
      found,
      write.mock.calls[0]?.[0],
      platform.storage.setAside.mock.calls.length,
      platform.warn.mock.calls.length,
    ];
  };
  const stored = (version, values) => JSON.stringify({ format: "holm-save", version, values });
  expect(open(stored(1, { best: 4, old: true }))).toEqual([4, stored(1, { best: 9, old: true }), 0, 0]);
  expect(open("{bro")).toEqual([0, stored(1, { best: 9 }), 1, 1]);
  expect(open(stored(2, {}))).toEqual([0, undefined, 0, 1]);
  expect(
    open(
      null,
      vi.fn(() => JSON.parse("full")),
    ).at(-1),
  ).toBe(1);
});

test("a replay and saved data of version 1 still open", async () => {
  const stored = (name) => new URL(`fixtures/${name}`, import.meta.url);
  const sim = await simulate(
    wanderer(() => 2),
    { replay: stored("version-1.replay.json") },
  );
  // It starts from a saved x of 5, and holds D for 70 ticks.
  expect([sim.ticks, sim.scene.find("hero").position]).toEqual([100, vec(145, 0)]);
  const storage = { read: () => readFileSync(stored("version-1.save.json"), "utf8") };
  expect(new Saves({ best: { score: 0 } }, new SaveStore({ saves: { best: 0 } }, { storage })).get("best")).toEqual({
    score: 12,
    name: "Zoë",
  });
});

test("ending a scene outranks pushing one in the same tick, whichever is asked first", async () => {
  const { sim } = await emptyStage({ scenes: { play: {}, pause: {}, over: {} } });
  sim.scene.push("pause");
  sim.scene.goTo("over");
  sim.scene.push("pause");
  sim.step();
  expect(sim.scene.name).toBe("over");
});

test("a sprite that is placed out of view is drawn if its anchor, scale or turn brings any of it in", async () => {
  const { sim, scene } = await emptyStage();
  const picture = pictureFromRows(["r".repeat(10)], { r: "red" });
  scene.add({ position: vec(-25, 1), graphic: new Sprite(picture, { anchor: vec(-2, 0) }) });
  scene.add({ position: vec(-39, 8), scale: 8, graphic: new Sprite(picture) });
  scene.add({ position: vec(20, -9), rotation: Math.PI / 2, graphic: new Sprite(picture, { anchor: "top-left" }) });
  const frame = sim.frame();
  expect([frame.getPixel(4, 1), frame.getPixel(0, 8), frame.getPixel(19, 0)].map(String)).toEqual(
    Array(3).fill("#ff0000"),
  );
});

test("a tween refuses to change a vector or a rectangle in place", async () => {
  const { scene } = await emptyStage();
  for (const value of [scene.add().position, rect(0, 0, 1, 1)]) {
    expect(() => tween(value, { x: 3 }, { duration: 1 })).toThrow(`${value} is a value that never changes.`);
  }
});
