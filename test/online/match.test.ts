import { addTouchControls, eachPlayer, fade, playersOf, Random, rect, Sketch, synthesize, vec } from "holm";
import { simulate, simulateMatch } from "holm/testing";
import { addUi, button, column, textField, uiOf } from "holm/ui";
import { describe, expect, test } from "vitest";
import { addWalker, fidget, gameOf, jumpers, SPEED, walkers, whereIs } from "./games.ts";

const SLOW = { latency: 0.15, jitter: 0.03 };
const xOf = (player, seat) => player.scene.get(`hero ${seat}`).position.x;

/** Holds a key for a second, and waits until every machine has played its release. */
function hold(match, player, key) {
  player.keyDown(key);
  match.step(60);
  player.keyUp(key);
  match.step(40);
}

describe("a match", () => {
  test("starts with its players in the order given, with their names and profiles", async () => {
    const match = await simulateMatch(walkers(), { players: [{ name: "Ada", profile: { hat: "fez" } }, {}], ...SLOW });
    for (const { scene } of match.players)
      expect(playersOf(scene).map(({ seat, name, profile }) => [seat, name, profile])).toEqual([
        [0, "Ada", { hat: "fez" }],
        [1, "Player 2", {}],
      ]);
    expect(match.players.map(({ seat, status }) => [seat, status])).toEqual([
      [0, "playing"],
      [1, "playing"],
    ]);
  });

  test("plays each player's input on every machine, for their own hero only", async () => {
    const match = await simulateMatch(walkers(), { players: 2, ...SLOW });
    match.step(60);
    hold(match, match.players[0], "ArrowRight");
    for (const player of match.players) {
      expect(Math.abs(xOf(player, 0) - 20 - SPEED)).toBeLessThanOrEqual(1.51);
      expect([xOf(player, 0), xOf(player, 1)]).toEqual([xOf(match.players[0], 0), 20]);
    }
  });

  test("is the same for the same seed, to the stall and the byte", async () => {
    const play = async (seed) => {
      const match = await simulateMatch(jumpers(), { players: 2, seed, ...SLOW, loss: 0.02 });
      fidget(match, 300, new Random(1));
      return [match.replay(), match.players[0].stats];
    };
    expect(await play(5)).toEqual(await play(5));
    expect(await play(5)).not.toEqual(await play(6));
  });

  test("can be saved as a replay, which a simulation plays to the same state", async () => {
    const game = jumpers();
    const match = await simulateMatch(game, { players: 2, ...SLOW });
    fidget(match, 200, new Random(2));
    await match.join({ name: "Late" });
    fidget(match, 200, new Random(3));
    const [first] = match.players;
    const sim = await simulate(game, { replay: first.replay() });
    expect(sim.ticks).toBe(first.ticks);
    expect([0, 1, 2].map((seat) => xOf(sim, seat))).toEqual([0, 1, 2].map((seat) => xOf(first, seat)));
    expect(JSON.parse(sim.replay())).toEqual(JSON.parse(first.replay()));
  });

  test("is not held up by a player who lags", async () => {
    const match = await simulateMatch(walkers(), {
      players: [{ latency: 0.02 }, { latency: 1.5, jitter: 0.5, loss: 0.1 }],
    });
    match.step(120);
    const before = match.players[0].ticks;
    fidget(match, 600, new Random(4));
    const { stalls, inputDelay } = match.players[0].stats;
    expect(match.players[0].ticks - before).toBeGreaterThanOrEqual(600);
    expect([stalls, inputDelay < 0.11]).toEqual([0, true]);
  });

  test("ends on every machine at the tick in which the game quits", async () => {
    const match = await simulateMatch(
      walkers((scene, player) => player.on("actionDown", () => scene.quit())),
      { players: 2, ...SLOW },
    );
    match.players[1].press("Space");
    match.stepUntil(() => match.hasEnded);
    expect(match.players.map(({ error, hasQuit, ticks }) => [error, hasQuit, ticks])).toEqual(
      Array(2).fill([null, true, match.ticks]),
    );
  });

  test("starts in players.first, and keeps its players through a change of scene", async () => {
    const lounge = (scene) => scene.on("keyDown", () => scene.goTo("play", { transition: fade(0.1) }));
    const scenes = { title() {}, lounge, play: walkers().scenes.play };
    const match = await simulateMatch(gameOf(null, { scenes, players: { max: 2, first: "lounge" } }), { players: 2 });
    match.players[1].press("Enter");
    match.step(30);
    expect(match.players[0].scene.findAll().map(({ label }) => label)).toEqual(["hero 0", "hero 1"]);
  });

  test("reads no machine's saved data, except through a profile", async () => {
    const players = { max: 2, profile: (saves) => ({ hat: saves.get("hat") }) };
    const game = walkers(undefined, { saves: { hat: "none" }, players });
    const match = await simulateMatch(game, { players: [{ saves: { hat: "fez" } }, { saves: { hat: "cap" } }] });
    const { scene } = match.players[1];
    expect([scene.saves.get("hat"), ...playersOf(scene).map(({ profile }) => profile.hat)]).toEqual([
      "none",
      "fez",
      "cap",
    ]);
  });

  test("saves what a player wins on their own machine, and not on that of the next in their seat", async () => {
    const winning = (_, player) => player.on("actionDown", () => player.save("wins", (wins) => wins + 1));
    const match = await simulateMatch(walkers(winning, { saves: { wins: 0 } }), {
      players: [{}, { saves: { wins: 4 } }],
    });
    const [first, second] = match.players;
    second.press("Space");
    match.step(20);
    second.leave();
    const next = await match.join();
    match.step(20);
    expect([first.saves, second.saves, next.saves, next.seat]).toEqual([{}, { wins: 5 }, {}, 1]);
    next.press("Space");
    match.step(20);
    expect(next.saves).toEqual({ wins: 1 });
  });

  test("gives a player the controls that they chose, and nobody else", async () => {
    const game = walkers();
    const home = await simulate(game);
    home.runner.settings.bindAxis("x", { negative: ["KeyA"], positive: ["KeyD"] });
    const match = await simulateMatch(game, { players: [{}, { saves: home.saves }] });
    for (const player of match.players) player.keyDown("KeyD");
    match.step(60);
    expect([xOf(match.players[0], 0), xOf(match.players[0], 1) > 80]).toEqual([20, true]);
  });

  test("has a key down in scene.input while any player has, and hears no player's blur", async () => {
    const heard = [];
    const match = await simulateMatch(walkers(), { players: 2 });
    const [first, second] = match.players;
    for (const name of ["keyDown", "keyUp", "blur"]) first.scene.on(name, () => heard.push(name));
    for (const act of [() => first.keyDown("KeyQ"), () => second.keyDown("KeyQ"), () => first.keyUp("KeyQ")]) {
      act();
      match.step(15);
      expect(first.scene.input.isDown("KeyQ")).toBe(true);
    }
    second.blur();
    match.step(15);
    expect(heard).toEqual(["keyDown", "keyUp"]);
  });

  test("is not sent a held key's repeats unless it has a use for them", async () => {
    const repeatsIn = async (each) => {
      const match = await simulateMatch(walkers(each));
      for (let i = 0; i < 5; i++) {
        match.players[0].keyDown("KeyQ");
        match.step(10);
      }
      return match.replay().match(/keyDown/g).length;
    };
    expect([await repeatsIn(), await repeatsIn((_, player) => player.on("keyRepeat", () => {}))]).toEqual([1, 5]);
  });
});

describe("what each machine draws and plays", () => {
  test("is its own player's camera and hud, over the whole screen", async () => {
    const game = walkers((scene, player, hero) => {
      player.camera.follow(hero);
      if (player.seat === 1) scene.add({ layer: player.hud, graphic: new Sketch(rect(0, 0, 10, 10), "blue") });
    });
    const match = await simulateMatch(game, { players: 2 });
    match.step(10);
    const [first, second] = match.players.map((player) => player.frame());
    expect([whereIs(first, "red"), whereIs(first, "blue")]).toEqual([vec(160, 90), null]);
    expect([whereIs(second, "lime"), whereIs(second, "blue")]).toEqual([vec(160, 90), vec(5, 5)]);
  });

  test("a spectator takes no seat, and chooses whom to watch with the arrows", async () => {
    const match = await simulateMatch(
      walkers((_, player, hero) => player.camera.follow(hero)),
      { players: 2 },
    );
    const watcher = await match.join({ spectate: true });
    match.step(10);
    expect([watcher.seat, playersOf(watcher.scene).length, whereIs(watcher.frame(), "red")]).toEqual([
      null,
      2,
      vec(160, 90),
    ]);
    watcher.press("ArrowRight");
    expect(whereIs(watcher.frame(), "lime")).toEqual(vec(160, 90));
  });

  test("on-screen controls show only on the machine that is touched, and steer its player everywhere", async () => {
    const made = [];
    const game = gameOf((scene) => {
      made.push(addTouchControls(scene, { stick: { x: "x" }, buttons: { jump: "A" } }));
      eachPlayer(scene, (player) => {
        const hero = addWalker(scene, player);
        player.on("actionDown", () => (hero.data = "jumped"));
      });
    });
    const match = await simulateMatch(game, { players: 2, ...SLOW });
    const [desk, phone] = match.players;
    const { center, width } = made[0].boundsOf("stick");
    phone.click(made[0].boundsOf("jump").center, { pointer: 2 });
    phone.pointerMove(center, { pointer: 1 });
    phone.pointerDown({ pointer: 1 });
    phone.pointerMove(center.add(vec(width, 0)), { pointer: 1 });
    match.step(60);
    expect([xOf(desk, 0), xOf(desk, 1) > 70, desk.scene.get("hero 1").data]).toEqual([20, true, "jumped"]);
    const isLit = (player) => player.frame().getPixel(Math.round(center.x), Math.round(center.y)).r > 0;
    expect([isLit(desk), isLit(phone)]).toEqual([false, true]);
  });

  test("a sound is panned by the machine's own camera", async () => {
    const beep = synthesize({ pitch: 440, duration: 5 });
    const game = walkers((scene, player) => {
      player.camera.position = vec(player.seat === 0 ? -100 : 100, 0);
      if (player.seat === 0) scene.audio.play(beep, { at: vec(0, 0) });
    });
    const match = await simulateMatch(game, { players: 2 });
    match.step(30);
    const isOnRight = ({ runner }) => {
      const { left, right } = runner.voices.voices[0].track(1);
      return right > left;
    };
    expect(match.players.map(isOnRight)).toEqual([true, false]);
  });
});

describe("pointers and menus in a match", () => {
  test("a click lands on what the player saw, though the match's camera has moved on", async () => {
    const game = walkers((scene, player, hero) => {
      scene.on("tick", () => (player.camera.position = player.camera.position.add(vec(2, 0))));
      player.on("click", ({ world }) => (hero.data = world));
    });
    const match = await simulateMatch(game, SLOW);
    const [player] = match.players;
    match.step(60);
    player.click(100, 50);
    match.step();
    const seen = playersOf(player.scene)[0].camera.toWorld(vec(100, 50));
    match.step(30);
    expect(Math.abs(player.scene.get("hero 0").data.x - seen.x)).toBeLessThanOrEqual(2);
  });

  test("an entity hears whose click it was, even in a scene that does not ask for players", async () => {
    const game = gameOf((scene) => {
      const card = scene.add({ label: "card", graphic: new Sketch(rect(0, 0, 50, 50)), data: [] });
      card.on("click", ({ player }) => card.data.push(player.seat));
    });
    const match = await simulateMatch(game, { players: 2 });
    match.players[1].click(10, 10);
    match.step(20);
    expect(match.players[0].scene.get("card").data).toEqual([1]);
  });

  test("each player types in a menu of their own, which only they see", async () => {
    const game = walkers((scene, player) => addUi(scene, textField("Team"), { player }));
    const match = await simulateMatch(game, { players: 2, ...SLOW });
    const [first, second] = match.players;
    first.type("Owls");
    second.type("<b>é</b>");
    match.step(40);
    expect(playersOf(first.scene).map((player) => uiOf(first.scene, player).get("Team").value)).toEqual([
      "Owls",
      "<b>é</b>",
    ]);
    expect(first.frameHash()).not.toBe(second.frameHash());
  });

  test("any player can work a shared menu, and another's mouse does not spoil a click", async () => {
    const game = gameOf(
      (scene) =>
        addUi(scene, column(["Again", "Quit"].map((name) => button(name, () => scene.state.pressed.push(name))))),
      { state: () => ({ pressed: [] }) },
    );
    const match = await simulateMatch(game, { players: 2 });
    const [first, second] = match.players;
    const acts = [
      () => second.press("Enter"),
      () => first.pointerMove(uiOf(first.scene).get("Quit")),
      () => first.pointerDown(),
      () => second.click(5, 5),
      () => first.pointerUp(),
    ];
    for (const act of acts) {
      act();
      match.step(15);
    }
    expect(second.scene.state.pressed).toEqual(["Again", "Quit"]);
  });
});

describe("coming and going", () => {
  const listening = () =>
    walkers(
      (scene, player) => {
        for (const name of ["disconnect", "reconnect", "leave"])
          player.on(name, () => scene.state.heard.push(`${name} ${player.seat}`));
      },
      { state: () => ({ heard: [] }) },
    );

  test("a late joiner catches up, and enters the game only then", async () => {
    const match = await simulateMatch(jumpers(), SLOW);
    fidget(match, 3000, new Random(5));
    const late = await match.join();
    expect(late.scene.find("hero 1")).toBeNull();
    match.step(30);
    expect([late.seat, late.ticks > 3000, xOf(match.players[0], 1)]).toEqual([1, true, 100]);
  });

  test("the past makes no sound and sends the page nothing", async () => {
    const match = await simulateMatch(gameOf((scene) => scene.every(1, () => scene.send(Math.round(scene.time)))));
    match.step(330);
    const late = await match.join();
    match.step(60);
    expect([match.players[0].sent, late.sent]).toEqual([[1, 2, 3, 4, 5, 6], [6]]);
  });

  test("a dropped player lets go of everything, and comes back to the same hero with what they hold", async () => {
    const match = await simulateMatch(listening(), { players: 2, ...SLOW });
    const [first, second] = match.players;
    second.keyDown("ArrowRight");
    match.step(60);
    second.drop();
    match.step(30);
    const stopped = xOf(first, 1);
    match.step(300);
    expect([second.status, xOf(first, 1), playersOf(first.scene)[1].isConnected]).toEqual([
      "reconnecting",
      stopped,
      false,
    ]);
    second.rejoin();
    match.step(120);
    expect([second.status, xOf(first, 1) > stopped + 30]).toEqual(["playing", true]);
    expect(second.scene.state.heard).toEqual(["disconnect 1", "reconnect 1"]);
  });

  test("a player who stays away for 30 seconds loses the seat, is told, and keeps the replay", async () => {
    const game = listening();
    const match = await simulateMatch(game, { players: 2 });
    const [first, second] = match.players;
    match.step(90);
    second.drop();
    match.step(31 * 60);
    expect(first.scene.state.heard).toEqual(["disconnect 1", "leave 1"]);
    expect([second.status, second.error.code]).toEqual(["ended", "connection-lost"]);
    expect((await simulate(game, { replay: second.replay() })).ticks).toBe(second.ticks);
  });

  test("a seat that is given up goes to the next to come, and a full match refuses", async () => {
    const match = await simulateMatch(listening(), { players: 4 });
    await expect(match.join()).rejects.toThrow(/no room for another player/);
    match.players[1].leave();
    match.step(10);
    const next = await match.join({ name: "Next" });
    hold(match, next, "ArrowRight");
    expect([next.seat, next.status, playersOf(next.scene)[1].name, xOf(next, 1) > 100]).toEqual([
      1,
      "playing",
      "Next",
      true,
    ]);
  });

  test("a player whom the game makes leave has their match ended", async () => {
    const match = await simulateMatch(
      walkers((_, player) => player.on("actionDown", () => player.leave())),
      { players: 2 },
    );
    match.players[1].press("Space");
    match.step(30);
    expect(match.players.map(({ status, error }) => [status, error])).toEqual([
      ["playing", null],
      ["ended", null],
    ]);
  });
});

describe("a desync", () => {
  test.each([0, 1, 2])("is pinned to seat %i, and to its tick", async (seat) => {
    const match = await simulateMatch(walkers(), { players: 3, ...SLOW });
    match.step(100);
    const { scene, ticks } = match.players[seat];
    scene.get("hero 0").position = vec(1, 1);
    expect(() => match.step(60)).toThrow(
      new RegExp(`^The run of seat ${seat} parts from that of seat . and seat . at tick ${ticks + 1}\\.`),
    );
  });

  test("comes of Math.random, at the first tick", async () => {
    const game = walkers((_, __, hero) => hero.on("tick", () => (hero.rotation = Math.random())));
    await expect(async () => (await simulateMatch(game, { players: 2 })).step(20)).rejects.toThrow(
      /seat 1 .* at tick 1\./,
    );
  });
});

test("an error that the game throws reaches the test as it is", async () => {
  const error = new RangeError("Out of arrows");
  const match = await simulateMatch(
    gameOf((scene) =>
      scene.after(1, () => {
        throw error;
      }),
    ),
  );
  expect(() => match.step(120)).toThrow(error);
});

test.each([
  [{ players: 5 }, /starts with 1 to 4 players/],
  [{ latency: 150 }, /from 0 to 3 seconds, such as 0.15, not 150/],
  [{ loss: 1 }, /below 1/],
  [{ lag: 0.1 }, /No match option "lag"/],
  [{ players: [{ profile: { at: new Date(0) } }] }, /profile\.at/],
  [{ players: [{ profile: { story: "x".repeat(2000) } }] }, /may have 1024/],
])("simulateMatch refuses %j", async (options, message) => {
  await expect(simulateMatch(walkers(), options)).rejects.toThrow(message);
});
