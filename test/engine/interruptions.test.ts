// What happens when one thing cuts across another: tweens, scripts, scenes, held keys and drags.

import { defineGame, fade, Particles, rect, together, tween, until, vec } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { emptyStage } from "./stage.ts";

test("one key press ends one `until`, however many follow it", async () => {
  const { sim, scene } = await emptyStage();
  let lines = 0;
  scene.run(function* () {
    for (; ; lines++) yield until(() => scene.input.wasPressed("Enter"));
  });
  for (const _ of [1, 2, 3]) {
    sim.press("Enter");
    sim.step(2);
  }
  expect(lines).toBe(3);
});

test("a later tween takes over a property, and leaves the earlier one its others", async () => {
  const { sim, scene } = await emptyStage();
  const thing = { a: 0, b: 0 };
  scene.run(tween(thing, { a: 100, b: 100 }, { duration: 1 }));
  sim.step(10);
  scene.run(tween(thing, { a: -1 }, { duration: 0.1 }));
  sim.step(60);
  expect(thing).toEqual({ a: -1, b: 100 });
});

test.each(["cancel", "destroy", "end"])("a script that is cut short by %s runs its finally once", async (how) => {
  const { sim, scene } = await emptyStage();
  const [owner, log] = [scene.add(), []];
  function* blink(name) {
    try {
      yield 9;
    } finally {
      log.push(name);
    }
  }
  const task = owner.run(function* () {
    yield together(blink("a"), blink("b"));
  });
  sim.step(2);
  ({ cancel: task, destroy: owner, end: scene })[how][how]();
  sim.step(3);
  expect(log).toEqual(["a", "b"]);
});

test("a script that cancels itself or destroys its entity goes no further than its next yield", async () => {
  const { sim, scene } = await emptyStage();
  const [owner, log] = [scene.add(), []];
  function* script(stop) {
    stop();
    yield 0;
    log.push("went on");
  }
  owner.run(script(() => owner.destroy()));
  const task = scene.run(script(() => task.cancel()));
  sim.step(3);
  expect(log).toEqual([]);
});

test("every actionDown has its actionUp, though the scene was covered or the action rebound", async () => {
  const { sim, scene } = await emptyStage({ actions: { fire: ["Space"] }, scenes: { play: {}, menu: {} } });
  const log = [];
  for (const name of ["actionDown", "actionUp"]) scene.on(name, ({ control }) => log.push(`${name} ${control}`));
  sim.keyDown("Space");
  scene.push("menu");
  sim.step();
  sim.keyUp("Space");
  sim.step();
  sim.scene.end();
  sim.step();
  expect(log.splice(0)).toEqual(["actionDown Space", "actionUp Space"]);
  sim.keyDown("Space");
  sim.step();
  scene.on("keyDown", ({ key }) => scene.input.bind("fire", [key]));
  sim.press("KeyF");
  sim.keyUp("Space");
  sim.step();
  expect(log).toEqual(["actionDown Space", "actionUp Space"]);
});

test("a stick that is pushed one way is a gamepadDown, so that it can be bound", async () => {
  const { sim, scene } = await emptyStage();
  const heard = [];
  scene.on("gamepadDown", ({ button }) => heard.push(button));
  sim.gamepadStick("left", 1, 0);
  sim.step();
  expect(heard).toEqual(["GamepadLeftStickRight"]);
});

test("a press that was stopped above an entity gives it no click", async () => {
  const { sim, scene } = await emptyStage();
  const [under, top] = [0, 1].map((z) => scene.add({ z, hitArea: rect(0, 0, 20, 20) }));
  let clicks = 0;
  under.on("click", () => clicks++);
  top.on("pointerDown", (event) => {
    event.stopPropagation();
    top.destroy();
  });
  sim.click(5, 5);
  sim.step();
  expect(clicks).toBe(0);
  sim.click(5, 5);
  sim.step();
  expect(clicks).toBe(1);
});

test("a dragged entity stays under the pointer as the camera scrolls, and one that pans the camera does not feed back", async () => {
  for (const pans of [false, true]) {
    const { sim, scene } = await emptyStage();
    const { camera } = scene;
    const card = scene.add({ position: vec(10, 10), hitArea: rect(-5, -5, 10, 10) });
    card.on("drag", ({ delta }) => {
      if (pans) camera.position = camera.position.subtract(delta);
      else card.position = card.position.add(delta);
    });
    sim.pointerMove(10, 10);
    sim.pointerDown();
    for (const x of [12, 20, 31]) {
      sim.pointerMove(x, 10);
      sim.step();
      if (!pans) camera.position = camera.position.add(vec(100, 7));
      sim.step();
      expect(camera.toScreen(card.position).equals(vec(x, 10))).toBe(true);
    }
  }
});

test("ending a covered scene ends those over it, and a definition's end may call goTo", async () => {
  const sim = await simulate(
    defineGame({
      width: 9,
      height: 9,
      scenes: { play: { end: (scene) => void scene.goTo("over") }, menu: {}, over: {} },
    }),
  );
  const play = sim.scene;
  play.push("menu");
  sim.step();
  let ended = false;
  sim.scene.on("end", () => (ended = true));
  play.end();
  sim.step();
  expect([sim.scene.name, ended]).toEqual(["over", true]);
  for (const transition of [fade, "fade", fade()]) expect(() => sim.scene.end({ transition })).toThrow("fade(0.5)");
});

test("a camera can glide to what it is to follow", async () => {
  const { sim, scene } = await emptyStage();
  scene.camera.teleport(vec(0, 0));
  scene.camera.follow({ position: vec(100, 0) }, { smoothing: 1, jump: false });
  sim.step(60);
  expect(scene.camera.position.x).toBeCloseTo(100 * (1 - Math.exp(-1)));
});

test("each entity has a stream of particles of its own, which ends with it", async () => {
  const { sim, scene } = await emptyStage();
  const smoke = new Particles({ life: 9 });
  const rockets = [scene.add({ graphic: smoke }), scene.add(), scene.add()].slice(1);
  for (const rocket of [...rockets, ...rockets]) smoke.stream(60, rocket);
  sim.step(10);
  rockets[0].destroy();
  sim.step(10);
  smoke.stream(0);
  sim.step(10);
  expect(smoke.count).toBe(30);
});

test("an `until` after a wait asks in the tick that the wait ends", async () => {
  const { sim, scene } = await emptyStage();
  let shots = 0;
  scene.run(function* () {
    for (;;) {
      yield until(() => true);
      shots++;
      yield 0.1;
    }
  });
  sim.step(597);
  expect(shots).toBe(100);
});

test("scripts can cancel each other as they end, and a timer that throws doubles no other", async () => {
  const { sim, scene } = await emptyStage();
  let [ends, ticks] = [0, 0];
  const tasks = [0, 1].map(() =>
    scene.run(function* () {
      try {
        yield 9;
      } finally {
        ends++;
        for (const task of tasks) task.cancel();
      }
    }),
  );
  scene.every(0, () => ticks++);
  scene.after(2 / 60, () => JSON.parse("the bug"));
  sim.step();
  tasks[0].cancel();
  expect(() => sim.step()).toThrow(SyntaxError);
  sim.step(8);
  expect([ends, ticks]).toEqual([2, 10]);
});

test.each(["first", "goTo", "resume"])(
  "a scene that pushes another never runs a tick first, when reached by %s",
  async (how) => {
    let ticks = 0;
    const level = (scene) => {
      scene.on("tick", () => ticks++);
      scene.on("resume", () => scene.push("ready"));
      scene.push(how === "resume" ? "brief" : "ready");
    };
    const title = (scene) => void scene.after(0, () => scene.goTo("level"));
    const brief = (scene) => void scene.after(0, () => scene.end());
    const { sim } = await emptyStage({
      first: how === "goTo" ? "title" : "level",
      scenes: { title, level, brief, ready() {} },
    });
    sim.step(5);
    expect([ticks, sim.scene.name]).toEqual([0, "ready"]);
  },
);

test("a scene that pushes itself does not hang the tick", async () => {
  let starts = 0;
  const { sim } = await emptyStage({ scenes: { play: (scene) => void (++starts && scene.push("play")) } });
  sim.step(3);
  expect(starts).toBe(5);
});
