import { AnimatedSprite, eachPlayer, Picture, Random, rect, Sketch, synthesize, vec } from "holm";
import { simulateMatch } from "holm/testing";
import { expect, test } from "vitest";
import { fidget, gameOf, jumpers, SPEED, walkers, whereIs } from "./games.ts";

const SLOW = { latency: 0.15, jitter: 0.03 };
const STEP = SPEED / 60;

async function settled(game, options = {}) {
  const match = await simulateMatch(game, { ...SLOW, ...options });
  match.step(120);
  const [player] = match.players;
  return { match, player, hero: player.scene.get("hero 0") };
}

/** A game whose one hero is steered by a function that is given the scene too. */
const steeredBy = (steer, options = {}) =>
  gameOf((scene) =>
    eachPlayer(scene, (player) => {
      const hero = scene.add({
        label: `hero ${player.seat}`,
        collider: rect(-4, -4, 8, 8),
        ...(options.hero?.(scene) ?? {}),
      });
      player.control(hero, (given, input) => steer(given, input, scene, hero, player));
    }),
  );

test("a player's hero is drawn moving at once, while the match has yet to hear of the key", async () => {
  const { match, player, hero } = await settled(walkers());
  player.keyDown("ArrowRight");
  match.step(6);
  expect(hero.position.x).toBe(20);
  expect(whereIs(player.frame(), "red").x).toBeGreaterThan(20 + 4 * STEP);
  expect(hero.position.x).toBe(20);
});

test("what is attached to it, and the camera that follows it, go with it", async () => {
  const game = walkers((scene, player, hero) => {
    scene.add({ graphic: new Sketch(rect(-2, -2, 4, 4), "blue") }).attachTo(hero, vec(0, -20));
    scene.add({ position: vec(20, 60), graphic: new Sketch(rect(-4, -4, 8, 8), "lime") });
    player.camera.follow(hero);
  });
  const { match, player } = await settled(game);
  player.keyDown("ArrowRight");
  match.step(10);
  const frame = player.frame();
  expect([whereIs(frame, "red"), whereIs(frame, "blue")]).toEqual([vec(160, 90), vec(160, 70)]);
  expect(whereIs(frame, "lime").x).toBeLessThan(160 - 8 * STEP);
});

test("running and jumping among solids is predicted exactly, with no stall, and soon enough", async () => {
  const match = await simulateMatch(jumpers(), { players: 2, ...SLOW });
  fidget(match, 1800, new Random(1));
  for (const { stats } of match.players) {
    expect(stats.predictionExact).toBeGreaterThan(0.95);
    expect(stats.stalls).toBe(0);
    expect(stats.inputDelay).toBeGreaterThan(0.15);
    expect(stats.inputDelay).toBeLessThanOrEqual(0.24);
    expect(Math.max(stats.bytesSent, stats.bytesReceived) / 30).toBeLessThan(300);
  }
});

test("a push that could not be foreseen is counted, and smoothed over some frames", async () => {
  const game = walkers((scene, _, hero) => scene.after(3, () => (hero.position = hero.position.add(vec(40, 0)))));
  const { match, player, hero } = await settled(game);
  const steps = [];
  for (let last = 20, i = 0; i < 150; i++) {
    match.step();
    steps.push(player.shownPosition(hero).x - last);
    last += steps.at(-1);
  }
  expect(player.shownPosition(hero)).toEqual(vec(60, 20));
  expect(Math.max(...steps)).toBeLessThan(10);
  expect(player.stats.predictionExact).toBeLessThan(1);
});

test("a teleport is shown at once", async () => {
  const { match, player, hero } = await settled(
    walkers((scene, _, hero) => scene.after(3, () => hero.teleport(vec(60, 20)))),
  );
  match.stepUntil(() => hero.position.x === 60);
  expect(player.shownPosition(hero)).toEqual(vec(60, 20));
});

test("a hero on a moving platform is drawn where it stands on it", async () => {
  const game = jumpers((scene, _, hero) => {
    const shape = rect(-30, 0, 60, 6);
    scene.add({
      position: vec(40, 60),
      collider: shape,
      solid: true,
      velocity: vec(45, 0),
      graphic: new Sketch(shape, "blue"),
    });
    hero.teleport(vec(40, 60));
  });
  const { player } = await settled(game);
  const frame = player.frame();
  expect(Math.abs(whereIs(frame, "red").x - whereIs(frame, "blue").x)).toBeLessThanOrEqual(1);
});

test("a control can keep state in its entity's data, and ask what the entity touches", async () => {
  const game = steeredBy(
    (hero, input) => {
      hero.data.dash.ticks = input.wasPressed("jump") ? 10 : Math.max(hero.data.dash.ticks - 1, 0);
      hero.velocity = vec((hero.data.dash.ticks > 0 ? 200 : 30) / (hero.hits("mud").length + 1), 0);
    },
    {
      hero: (scene) => ({
        data: { dash: { ticks: 0 }, mud: scene.add({ label: "mud", collider: rect(100, -9, 60, 18) }) },
      }),
    },
  );
  const match = await simulateMatch(game, SLOW);
  fidget(match, 600, new Random(2));
  expect(match.players[0].scene.get("hero 0").position.x).toBeGreaterThan(300);
  expect(match.players[0].stats.predictionExact).toBeGreaterThan(0.95);
});

test("a control aims by the pointer as it is now", async () => {
  const { match, player, hero } = await settled(
    steeredBy((hero, _, __, ___, { pointer }) => (hero.position = pointer.world)),
  );
  player.pointerMove(200, 100);
  match.step(3);
  expect([hero.position, player.shownPosition(hero)]).toEqual([vec(0, 0), vec(200, 100)]);
});

const beep = synthesize({ pitch: 440, duration: 0.1 });

test.each([
  ["adds an entity", (_, scene) => scene.add({ label: "shot" })],
  ["starts a timer", (_, scene) => scene.after(0.1, () => scene.add({ label: "shot" }))],
  ["destroys one", (_, scene) => scene.find("target")?.destroy()],
  ["takes random numbers", (hero, scene) => (hero.velocity = vec(scene.random.range(0, 9), 0))],
  ["changes an entity in its data", (hero) => hero.data.target.data.health--],
  ["changes scene", (_, scene) => scene.end()],
  ["shakes the camera", (_, scene) => scene.camera.shake(4)],
])("a control that %s does so once, on every machine alike", async (_, act) => {
  const hero = (scene) => ({ data: { target: scene.add({ label: "target", data: { health: 3 } }) } });
  const game = steeredBy((hero, input, scene) => input.wasPressed("jump") && act(hero, scene), { hero });
  const { match, player } = await settled(game, { players: 2 });
  player.press("Space");
  match.step(90);
  match.stepUntil(() => player.ticks === match.players[1].ticks);
  expect(player.checksum()).toBe(match.players[1].checksum());
  expect(player.scene.findAll("shot").length).toBeLessThan(2);
});

test("a control's sound is played once, and its animation is left to the real tick", async () => {
  const frames = [new Picture(1, 1), new Picture(1, 1)];
  const game = steeredBy(
    (hero, input, scene) => {
      if (!input.wasPressed("jump")) return;
      scene.audio.play(beep);
      hero.graphic.speed = 2;
      hero.velocity = vec(60, 0);
    },
    { hero: () => ({ graphic: new AnimatedSprite(frames) }) },
  );
  const { match, player, hero } = await settled(game);
  player.press("Space");
  match.step(5);
  expect([player.played.length, hero.graphic.speed, player.shownPosition(hero).x > 2]).toEqual([0, 1, true]);
  match.step(30);
  expect([player.played.length, hero.graphic.speed]).toEqual([1, 2]);
});

test("a control that changes the real entity instead of the one it is given is told so", async () => {
  const { match, player } = await settled(steeredBy((_, input, __, real) => (real.velocity = vec(input.axis("x"), 0))));
  player.keyDown("ArrowRight");
  expect(() => match.step(5)).toThrow(/Change the entity that the function is given/);
});
