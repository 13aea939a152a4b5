import { addTouchControls, defineGame, eachPlayer, playersOf, rect, Sketch, vec } from "holm";
import { simulate } from "holm/testing";
import { addUi, button, column, openDialog, say, uiOf } from "holm/ui";
import { describe, expect, test } from "vitest";
import { addWalker, gameOf, SPEED, walkers, whereIs } from "./games.ts";

const seats = (sim) => playersOf(sim.scene).map(({ seat, gamepad }) => [seat, gamepad]);
const xOf = (sim, seat) => sim.scene.get(`hero ${seat}`).position.x;
const tap = (sim, name, pad) => [1, 0].map((value) => sim.gamepadButton(name, value, pad));

async function keyboardAndPads(game, pads = 1) {
  const sim = await simulate(game);
  sim.press("KeyQ");
  for (let pad = 0; pad < pads; pad++) sim.gamepadConnect(pad);
  sim.step();
  return sim;
}

describe("seats on one machine", () => {
  test("the fewest players that a game needs are there before any device is used", async () => {
    const sim = await simulate(walkers(undefined, { players: { min: 2, max: 3 } }));
    expect(playersOf(sim.scene).map(({ seat, name }) => [seat, name])).toEqual([
      [0, "Player 1"],
      [1, "Player 2"],
    ]);
  });

  test("the keyboard and each gamepad move only their own hero", async () => {
    const sim = await simulate(walkers());
    sim.keyDown("ArrowRight");
    sim.gamepadStick("left", -1, 0, 3);
    sim.step(60);
    expect(seats(sim)).toEqual([
      [0, null],
      [1, 3],
    ]);
    expect(xOf(sim, 0)).toBeCloseTo(20 + SPEED);
    expect(xOf(sim, 1)).toBeCloseTo(20 - SPEED);
  });

  test("somebody who plays alone with a gamepad gets the first seat", async () => {
    const sim = await simulate(walkers());
    sim.gamepadConnect(0);
    tap(sim, "GamepadA", 0);
    sim.step();
    expect(seats(sim)).toEqual([[0, 0]]);
  });

  test("a gamepad that is only plugged in leaves the first seat to the keyboard", async () => {
    const sim = await simulate(walkers());
    sim.gamepadConnect(0);
    sim.step();
    sim.press("KeyQ");
    sim.step();
    expect(seats(sim)).toEqual([
      [0, null],
      [1, 0],
    ]);
  });

  test("a device that is used in a scene without players takes no seat", async () => {
    const title = (scene) => scene.on("keyDown", () => scene.goTo("play"));
    const sim = await simulate(gameOf(null, { scenes: { title, play: walkers().scenes.play } }));
    sim.press("Enter");
    sim.step();
    tap(sim, "GamepadA", 0);
    sim.step();
    expect(seats(sim)).toEqual([[0, 0]]);
  });

  test("a gamepad that pressed a title's button is in seat 0, with nobody beside it", async () => {
    const title = (scene) =>
      addUi(
        scene,
        button("Play", () => scene.goTo("play")),
      );
    const sim = await simulate(gameOf(null, { scenes: { title, play: walkers().scenes.play } }));
    for (const value of [1, 0, 1]) {
      sim.gamepadButton("GamepadA", value);
      sim.step(3);
    }
    expect(seats(sim)).toEqual([[0, 0]]);
  });

  test("a player's data lasts across scenes, counts in the checksum, and is not left to the next in their seat", async () => {
    const sim = await keyboardAndPads(walkers());
    playersOf(sim.scene)[1].data.score = 7;
    await expect(simulate(sim.runner.game, { replay: sim.replay() })).rejects.toThrow(/does not follow its replay/);
    sim.scene.end();
    sim.step();
    expect(playersOf(sim.scene)[1].data).toEqual({ score: 7 });
    sim.gamepadDisconnect(0);
    sim.gamepadConnect(1);
    sim.step();
    expect(playersOf(sim.scene)[1].data).toEqual({});
  });

  test("nobody joins a full game, and a freed seat goes to the next device", async () => {
    const sim = await keyboardAndPads(walkers(undefined, { players: { max: 2 } }), 2);
    expect(seats(sim)).toEqual([
      [0, null],
      [1, 0],
    ]);
    sim.gamepadDisconnect(0);
    sim.step();
    expect(sim.scene.find("hero 1")).toBeNull();
    tap(sim, "GamepadA", 1);
    sim.step();
    expect(seats(sim)).toEqual([
      [0, null],
      [1, 1],
    ]);
  });

  test("a seat that the game cannot do without stays when its gamepad is unplugged, with nothing held", async () => {
    const sim = await simulate(walkers());
    sim.gamepadStick("left", 1, 0);
    sim.step(10);
    sim.gamepadDisconnect(0);
    sim.step(10);
    expect(seats(sim)).toEqual([[0, null]]);
    expect(xOf(sim, 0)).toBeCloseTo(20 + SPEED / 6);
  });

  test("a player can be made to leave, which empties their hud", async () => {
    const sim = await keyboardAndPads(
      walkers((scene, player) => {
        scene.add({ label: `score ${player.seat}`, layer: player.hud });
        player.on("actionDown", () => player.leave());
      }),
    );
    tap(sim, "GamepadA", 0);
    sim.step(2);
    expect(sim.scene.findAll().map(({ label }) => label)).toEqual(["hero 0", "score 0"]);
  });

  test("seats last across scenes, and a covered scene hears who came and went when it resumes", async () => {
    const heard = [];
    const play = (scene) => {
      eachPlayer(scene, (player) => {
        heard.push(`join ${player.seat}`);
        player.on("leave", () => heard.push(`leave ${player.seat}`));
      });
      scene.on("keyDown", ({ key }) => key === "KeyP" && scene.push("pause"));
    };
    const pause = (scene) => eachPlayer(scene, (player) => player.on("keyDown", () => scene.end()));
    const sim = await keyboardAndPads(gameOf(null, { scenes: { play, pause } }));
    sim.press("KeyP");
    sim.step();
    sim.gamepadConnect(1);
    sim.step();
    sim.gamepadDisconnect(0);
    sim.step();
    expect(heard).toEqual(["join 0", "join 1"]);
    sim.press("KeyP");
    sim.step();
    expect(heard).toEqual(["join 0", "join 1", "leave 1", "join 2"]);
  });

  test("drawing a covered scene that lists its players lets nobody in", async () => {
    const play = (scene) => {
      eachPlayer(scene, (player) => addWalker(scene, player));
      scene.on("draw", () => playersOf(scene));
      scene.push("pause");
    };
    const sim = await keyboardAndPads(gameOf(null, { scenes: { play, pause: (scene) => playersOf(scene) } }));
    sim.frame();
    expect([playersOf(sim.scene).length, sim.runner.scenes[0].findAll().length]).toEqual([2, 1]);
  });

  test("a player hears only their own actions, and the scene hears everybody's once", async () => {
    const heard = [];
    const sim = await keyboardAndPads(
      gameOf((scene) => {
        scene.on("actionDown", ({ control }) => heard.push(`scene ${control}`));
        eachPlayer(scene, (player) =>
          player.on("actionDown", ({ control }) => heard.push(`${player.seat} ${control}`)),
        );
      }),
    );
    tap(sim, "GamepadA", 0);
    sim.press("Space");
    sim.step();
    expect(heard).toEqual(["1 GamepadA", "scene GamepadA", "0 Space", "scene Space"]);
  });

  test("the scene's bindings reach every player, and a player's own reach nobody else", async () => {
    const sim = await keyboardAndPads(walkers());
    const [first, second] = playersOf(sim.scene);
    sim.scene.input.bind("jump", ["KeyW"]);
    second.input.bind("jump", ["GamepadB"]);
    expect([first, second, sim.scene].map(({ input }) => input.binding("jump"))).toEqual([
      ["KeyW"],
      ["GamepadB"],
      ["KeyW"],
    ]);
  });

  test("on-screen controls are the keyboard player's", async () => {
    let controls = null;
    const game = gameOf((scene) => {
      controls = addTouchControls(scene, { stick: { x: "x" } });
      eachPlayer(scene, (player) => addWalker(scene, player));
    });
    const sim = await keyboardAndPads(game);
    const { center, width } = controls.boundsOf("stick");
    sim.pointerMove(center, { pointer: 1 });
    sim.pointerDown({ pointer: 1 });
    sim.pointerMove(center.add(vec(width, 0)), { pointer: 1 });
    sim.step(60);
    expect([xOf(sim, 0), xOf(sim, 1)]).toEqual([expect.closeTo(20 + SPEED), 20]);
  });

  test("a profile is made from the saved data", async () => {
    const players = { max: 2, profile: (saves) => ({ hat: saves.get("hat") }) };
    const sim = await simulate(walkers(undefined, { saves: { hat: "none" }, players }), { saves: { hat: "fez" } });
    expect(playersOf(sim.scene)[0].profile).toEqual({ hat: "fez" });
  });

  test("a run with several players replays", async () => {
    const game = walkers((_, player, hero) => player.camera.follow(hero));
    const sim = await keyboardAndPads(game, 2);
    sim.gamepadStick("left", 1, 0, 1);
    sim.step(90);
    expect((await simulate(game, { replay: sim.replay() })).frameHash()).toBe(sim.frameHash());
  });
});

describe("the screen", () => {
  const following = walkers((_, player, hero) => player.camera.follow(hero));
  const viewports = (sim) => playersOf(sim.scene).map(({ camera }) => camera.viewport);

  test("is whole while no camera is moved, and each hud is in its player's share of it", async () => {
    const game = gameOf((scene) =>
      eachPlayer(scene, (player) => {
        scene.add({ layer: player.hud, graphic: new Sketch(rect(0, 0, 10, 10), ["red", "lime"][player.seat]) });
      }),
    );
    const sim = await keyboardAndPads(game);
    expect(viewports(sim)).toEqual([rect(0, 0, 320, 180), rect(0, 0, 320, 180)]);
    expect([whereIs(sim.frame(), "red"), whereIs(sim.frame(), "lime")]).toEqual([vec(5, 5), vec(165, 5)]);
  });

  test("splits when cameras follow different things, and joins again when one player is left", async () => {
    const sim = await keyboardAndPads(following);
    expect(viewports(sim)).toEqual([rect(0, 0, 160, 180), rect(160, 0, 160, 180)]);
    sim.keyDown("ArrowRight");
    sim.step(120);
    expect([whereIs(sim.frame(), "red"), whereIs(sim.frame(), "lime")]).toEqual([vec(80, 90), vec(240, 90)]);
    sim.gamepadDisconnect(0);
    sim.step();
    expect(whereIs(sim.frame(), "red")).toEqual(vec(160, 90));
  });

  test("is cut in quarters for three or four, and across if it is tall", async () => {
    expect(viewports(await keyboardAndPads(following, 2))).toEqual([
      rect(0, 0, 160, 90),
      rect(160, 0, 160, 90),
      rect(0, 90, 160, 90),
    ]);
    const tall = { ...following, width: 180, height: 320 };
    expect(viewports(await keyboardAndPads(tall))).toEqual([rect(0, 0, 180, 160), rect(0, 160, 180, 160)]);
  });

  test.each([
    ["follow the same thing", (scene, player) => player.camera.follow(scene.get("hero 0"))],
    [
      "have bounds that fit on it",
      (scene, player, hero) => {
        scene.camera.bounds = rect(0, 0, 320, 180);
        player.camera.follow(hero);
      },
    ],
  ])("does not split for cameras that %s", async (_, each) => {
    expect(viewports(await keyboardAndPads(walkers(each)))).toEqual([rect(0, 0, 320, 180), rect(0, 0, 320, 180)]);
  });

  test("shows what the scene's camera does, from the first frame, if the players' cameras are left alone", async () => {
    const sim = await simulate(
      gameOf((scene) => {
        eachPlayer(scene, (player) => addWalker(scene, player));
        scene.camera.zoom = 2;
        scene.camera.position = vec(30, 20);
      }),
    );
    expect(whereIs(sim.frame(), "red")).toEqual(vec(140, 90));
  });

  test("a click goes through its player's camera, and says whose it is", async () => {
    const clicks = [];
    const game = walkers((_, player, hero) => {
      player.camera.follow(hero);
      hero.on("click", (event) => clicks.push([hero.label, event.player.seat, event.world]));
    });
    const sim = await keyboardAndPads(game);
    sim.click(80, 130);
    sim.step();
    expect(clicks).toEqual([["hero 1", 0, vec(20, 60)]]);
  });
});

describe("menus", () => {
  const menuOf = (scene, player, pressed) =>
    addUi(scene, column(["Sword", "Bow"].map((name) => button(name, () => pressed.push(`${player.seat} ${name}`)))), {
      player,
    });

  test("each player works their own, in their own share of the screen", async () => {
    const pressed = [];
    const sim = await keyboardAndPads(walkers((scene, player) => menuOf(scene, player, pressed)));
    tap(sim, "GamepadDpadDown", 0);
    tap(sim, "GamepadA", 0);
    sim.press("Enter");
    sim.step();
    expect(pressed).toEqual(["1 Bow", "0 Sword"]);
    const middles = playersOf(sim.scene).map((player) => uiOf(sim.scene, player).get("Bow").bounds.center.x);
    expect(middles).toEqual([expect.closeTo(80, -0.5), expect.closeTo(240, -0.5)]);
  });

  test("the press that takes a seat presses nothing in the new player's menu", async () => {
    const pressed = [];
    const sim = await keyboardAndPads(
      walkers((scene, player) => menuOf(scene, player, pressed)),
      0,
    );
    tap(sim, "GamepadA", 0);
    sim.step(2);
    expect([seats(sim).length, pressed]).toEqual([2, []]);
  });

  test("a dialogue box and its choices fit a quarter of a small screen", async () => {
    const sim = await keyboardAndPads(walkers(), 3);
    const [player] = playersOf(sim.scene);
    const words = "Will you buy one of these fine green things, traveller?";
    sim.scene.run(say(sim.scene, words, { player, speaker: "Odo", choices: ["Yes", "No"], speed: Infinity }));
    const menus = uiOf(sim.scene, player);
    for (sim.step(2); menus.focused.label !== "Yes"; sim.step(2)) sim.press("Enter");
    expect(menus.get("No").visibleBounds).toEqual(menus.get("No").bounds);
  });

  test("one player's dialog stops only that player, and a shared one stops all", async () => {
    const sim = await keyboardAndPads(walkers());
    const [, second] = playersOf(sim.scene);
    const own = openDialog(sim.scene, "Trade?", { player: second });
    sim.keyDown("ArrowRight");
    sim.gamepadStick("left", 1, 0);
    sim.step(60);
    expect([xOf(sim, 0), xOf(sim, 1)]).toEqual([expect.closeTo(20 + SPEED), 20]);
    own.close();
    sim.step(60);
    openDialog(sim.scene, "Paused");
    sim.step(60);
    expect([xOf(sim, 0), xOf(sim, 1)]).toEqual([expect.closeTo(20 + 2 * SPEED), expect.closeTo(20 + SPEED)]);
  });

  test("a player's menu closes when they leave", async () => {
    const uis = [];
    const sim = await keyboardAndPads(walkers((scene, player) => uis.push(menuOf(scene, player, []))));
    sim.gamepadDisconnect(0);
    sim.step();
    expect(uis.map(({ isClosed }) => isClosed)).toEqual([false, true]);
  });
});

describe("mistakes", () => {
  const size = { width: 32, height: 32 };

  test.each([
    [4, /as in \{ min: 1, max: 4 \}/],
    [{ min: 3, max: 2 }, /cannot have 3 to 2 players/],
    [{ max: 17 }, /from 1 to 16/],
    [{ max: 2, frist: "play" }, /Did you mean "first"/],
    [{ max: 2, first: "lobby" }, /No scene "lobby"/],
  ])("players: %j is refused", (players, message) => {
    expect(() => defineGame({ ...size, players, scenes: { play() {} } })).toThrow(message);
  });

  test("eachPlayer in a game without players says what to add", async () => {
    const game = defineGame({ ...size, scenes: { play: (scene) => eachPlayer(scene, () => {}) } });
    await expect(simulate(game)).rejects.toThrow(/Give defineGame players/);
  });

  test("a control needs an entity, and a menu a player", async () => {
    const sim = await simulate(walkers());
    expect(() => playersOf(sim.scene)[0].control({}, () => {})).toThrow(/an entity of their own scene/);
    expect(() =>
      addUi(
        sim.scene,
        button("Go", () => {}),
        { player: 0 },
      ),
    ).toThrow(/one that eachPlayer gave/);
  });
});
