import {
  AnimatedSprite,
  Canvas,
  Color,
  circle,
  fade,
  moveAlong,
  Particles,
  rect,
  Sketch,
  sequence,
  together,
  tween,
  until,
  vec,
  wait,
} from "holm";
import { BOX, floor, journal, pin, thing } from "./kit.ts";

const POINTER_EVENTS = ["pointerDown", "pointerUp", "click", "drag", "dragEnd", "scroll", "hoverStart", "hoverEnd"];

function swatch(color) {
  const canvas = new Canvas(8, 8);
  canvas.clear(color);
  return canvas;
}

export const SCENES = {
  attachment: pin((scene) => {
    const sun = thing(scene, 70.3, 50.7, BOX, { velocity: vec(7.7, 3.1), scale: vec(1.3, 0.9) });
    const planet = thing(scene, 0, 0, BOX, { rotation: 0.3, scale: 0.7 });
    const moon = thing(scene, 101.1, 63.9, circle(0, 0, 2));
    planet.attachTo(sun, vec(23.7, 11.3));
    moon.attachTo(planet);
    scene.on("tick", (seconds) => {
      sun.rotation += 1.3 * seconds;
      planet.rotation -= 2.9 * seconds;
    });
    scene.after(0.5, () => (planet.offset = vec(-17.1, 9.9)));
    scene.after(0.8, () => (moon.velocity = vec(5.5, 0)));
    scene.after(1, () => (sun.scale = vec(-1.1, 1.1)));
    scene.after(1.2, () => moon.detach());
    scene.after(1.4, () => sun.teleport(vec(30, 30)));
    scene.after(1.8, () => sun.destroy());
  }),

  tweens: pin(
    (scene) => {
      const note = journal(scene);
      const [a, b, c] = [20, 50, 80].map((y) => thing(scene, 20, y, BOX));
      const goals = { position: vec(130.3, 31), rotation: 2.2, scale: 1.7, opacity: 0.3, tint: "red" };
      a.run(tween(a, goals, { duration: 0.7, ease: "cubic-in-out", yoyo: true, delay: 0.11 }));
      b.run(moveAlong(b, [vec(20, 50), vec(90, 70), vec(140, 40)], { speed: 83, turn: true }));
      scene.after(1.7, () => b.run(tween(b, { position: vec(0, 0) }, { duration: 0.5, ease: "bounce-out" })));
      scene.run(function* () {
        yield 0.13;
        yield together(tween(c, { z: 3 }, { duration: 0.2 }), tween(c, { position: vec(99, 99) }, { duration: 0.31 }));
        note("arrived", scene.time);
        yield until(() => scene.input.wasPressed("Space"));
        yield sequence(wait(0.07), tween(c, { scale: vec(2, 0.5) }, { duration: 0.3, repeat: 1, ease: "back-out" }));
        c.visible = false;
      });
      const timer = scene.every(0.171, () => note(scene.random.next()));
      scene.after(1.5, () => timer.cancel());
    },
    { ticks: 150, input: { 50: (sim) => sim.press("Space") } },
  ),

  "order of a tick": pin(
    (scene) => {
      const note = journal(scene);
      const [first, second] = [10, 40].map((x) => thing(scene, x, 20, BOX, { velocity: vec(x === 10 ? 200 : 0, 0) }));
      second.on("tick", () => note("second", first.position));
      first.on("tick", () => note("first"));
      second.on("contactStart", () => note("contact", scene.camera.position));
      const sprite = new AnimatedSprite([swatch("red"), swatch("lime")], { duration: 0.05 });
      sprite.on("frame", () => note("frame", first.position, scene.camera.position));
      for (const x of [20, 60]) scene.add({ position: vec(x, 50), graphic: sprite });
      scene.on("tick", () => note("scene"));
      scene.every(0, () => note("timer"));
      scene.on("keyDown", () => scene.after(0, () => note("from input")));
      scene.on("actionDown", ({ action }) => note(action));
      scene.after(0.1, () => scene.add({ velocity: vec(9, 9) }).on("tick", () => note("new")));
      first.on("tick", () => scene.time > 0.2 && scene.time < 0.22 && scene.add({ velocity: vec(7, 7) }));
      scene.camera.follow(first);
    },
    { ticks: 20, actions: { jump: ["Space"] }, input: { 3: (sim) => sim.press("Space") } },
  ),

  timeScale: pin(
    (scene) => {
      floor(scene);
      const ball = thing(scene, 20, 20, BOX, { body: { gravity: 500, bounce: 0.6, drag: 0.2 }, velocity: vec(40, 0) });
      ball.run(tween(ball, { opacity: 0.2 }, { duration: 1.5 }));
      const scales = { KeyA: 0.37, KeyB: 0, KeyC: 2.5 };
      scene.on("keyDown", ({ key }) => {
        if (key === "KeyP") scene.paused = !scene.paused;
        else scene.timeScale = scales[key];
      });
    },
    {
      input: Object.fromEntries(
        ["KeyA", "KeyB", "KeyC", "KeyP", "KeyP"].map((key, i) => [15 * (i + 1), (sim) => sim.press(key)]),
      ),
    },
  ),

  camera: pin((scene) => {
    const far = scene.addLayer({ z: -1, parallax: vec(0.4, 0.2) });
    scene.mainLayer.sort = "y";
    for (let i = 0; i < 12; i++) {
      scene.add({ position: vec(30 * i, 40), graphic: new Sketch(circle(0, 0, 9), "navy"), layer: far });
      thing(scene, 25 * i, 60 + (i % 3) * 4, rect(-14, -9, 28, 9), { tint: ["red", "white", "lime"][i % 3] });
    }
    scene.add({ position: vec(8, 8), graphic: new Sketch(BOX, "white"), layer: scene.hud });
    const sparks = new Particles({ speed: 30, life: 1 });
    scene.add({ graphic: sparks, z: 2 });
    const hero = thing(scene, 50, 60, BOX, { velocity: vec(97.3, 5.1) });
    scene.camera.bounds = rect(0, 0, 300, 200);
    scene.camera.pixelSnap = true;
    scene.camera.follow(hero, { deadZone: vec(20, 10), smoothing: 0.2, offset: vec(7, 0) });
    scene.after(0.4, () => [scene.camera.shake(5, 0.4), sparks.burst(20, hero.position)]);
    scene.after(1, () => scene.run(tween(scene.camera, { zoom: 1.6, rotation: 0.3 }, { duration: 0.6 })));
  }),

  "pushed scenes": pin(
    {
      play(scene) {
        const note = journal(scene);
        thing(scene, 20, 20, BOX, { velocity: vec(31, 17), data: scene.data });
        scene.on("keyDown", ({ key }) => key === "Escape" && scene.push("menu", { data: 7 }));
        scene.on("keyUp", ({ key }) => note(key));
        scene.on("resume", (data) => [
          note(data),
          scene.after(0.3, () => scene.goTo("over", { transition: fade(0.3) })),
        ]);
      },
      menu(scene) {
        thing(scene, 80, 60, rect(-30, -20, 60, 40), { velocity: vec(0, scene.data) });
        scene.after(0.4, () => scene.end({ data: scene.random.next() }));
      },
      over: {
        start: (scene) => void scene.after(0.4, () => scene.end()),
        end: () => ({ next: "play", data: { lives: 2 } }),
      },
    },
    {
      input: { 5: (sim) => sim.keyDown("KeyW"), 10: (sim) => sim.keyDown("Escape"), 20: (sim) => sim.keyUp("KeyW") },
    },
  ),

  drags: pin(
    (scene) => {
      const note = journal(scene);
      for (const x of [50, 58]) {
        const card = scene.add({ position: vec(x, 50), graphic: new Sketch(rect(-10, -14, 20, 28), "ivory") });
        for (const name of POINTER_EVENTS) card.on(name, ({ world, delta }) => note(name, card.id, world, delta));
        card.on("pointerDown", (event) => event.stopPropagation());
        card.on("drag", ({ delta }) => (card.position = card.position.add(delta)));
      }
      for (const name of POINTER_EVENTS) scene.on(name, ({ screen }) => note(name, screen));
      scene.camera.zoom = 1.3;
      scene.after(0.25, () => scene.run(tween(scene.camera, { position: vec(95, 66) }, { duration: 0.1 })));
    },
    {
      ticks: 45,
      input: {
        2: (sim) => sim.pointerMove(47, 47),
        4: (sim) => sim.pointerDown(),
        8: (sim) => sim.pointerMove(70.5, 60.25),
        12: (sim) => sim.pointerMove(99, 80),
        26: (sim) => sim.pointerUp(),
        30: (sim) => sim.scroll(0, 12),
        34: (sim) => sim.click(22, 39, { pointer: 1 }),
        38: (sim) => sim.pointerLeave(),
      },
    },
  ),

  "nested data": pin(
    (scene) => {
      const friend = scene.add({ label: "friend", z: 2.5, opacity: 0.75, tint: "#8040c0", data: "plain text" });
      const data = {
        name: "hero",
        health: 3.5,
        bag: [{ keys: 2, kind: "gold" }, null, [1, "two", [3]], true, undefined, 10n],
        seen: new Set(["cave", 4]),
        counts: new Map([
          ["coins", 1],
          [friend, vec(1, 2)],
        ]),
        area: rect(1, 2, 3, 4),
        color: Color.from("tomato"),
        cells: Int16Array.of(1, -2, 3),
        born: new Date(86_400_000),
        odd: [Number.NaN, -0, Number.POSITIVE_INFINITY],
      };
      scene.add({ data: Object.assign(data, { self: data }), scale: vec(2, 3), rotation: 0.5, velocity: vec(4, 5) });
      scene.watch(() => ({ score: scene.saves.get("score"), list: [data.health, "hp"] }));
      scene.every(0.05, () => {
        data.health *= 0.9;
        data.bag.push(scene.random.next());
        scene.saves.set("score", data.bag.length);
      });
    },
    { ticks: 20, saves: { score: 0 } },
  ),
};
