import { addTouchControls, playersOf, rect, synthesize } from "holm";
import { simulate } from "holm/testing";
import { addUi, button, uiOf } from "holm/ui";
import { expect, test } from "vitest";
import { lobbyGame } from "../../src/online/lobby/lobby-game.ts";
import { Match } from "../../src/online/match.ts";
import { describeGame } from "../../src/online/protocol/messages.ts";
import { SimulatedNetwork } from "../../src/online/simulated-network.ts";
import { gameOf, walkers, whereIs } from "./games.ts";

/** Machines that each run the game's lobby, and reach one room through a simulated network. */
function arcade(game) {
  const network = new SimulatedNetwork({ game: describeGame(game), seed: "1" });
  const machines = [];
  const step = async (ticks) => {
    for (let i = 0; i < ticks; i++) {
      network.runUntil(network.now + 1 / 60);
      for (const { sim } of machines) sim.step();
      if (i < 5) await new Promise(setImmediate);
    }
  };
  const add = async ({ invitation = null, place = null, saves = {}, look = {} } = {}) => {
    const line = network.addLine({ latency: 0.1 });
    const machine = { line, place, rooms: [], files: [], copied: [], match: null, sim: null };
    const dial = (room, ...rest) => {
      machine.rooms.push(room);
      line.dial(room, ...rest);
    };
    const online = {
      dial,
      build: null,
      clock: () => network.now,
      linkTo: (code) => `https://example.com/?room=${code}`,
    };
    const environment = {
      invitation: () => invitation,
      lastPlace: () => machine.place,
      remember: (place) => Object.assign(machine, { place }),
      copy: async (text) => machine.copied.push(text) > 0,
      saveFile: (name, text) => machine.files.push({ name, text }),
    };
    const join = (scene, options) => Object.assign(machine, { match: new Match(scene, options, online) }).match;
    machine.sim = await simulate(lobbyGame(game, look, { environment, join }), { saves });
    machine.click = (label, ticks = 2) => {
      machine.sim.click(uiOf(machine.sim.scene).get(label));
      return step(ticks);
    };
    machine.words = () => JSON.stringify(machine.sim.runner.menus.accessibilityTree());
    machines.push(machine);
    await step(1);
    return machine;
  };
  return { add, step, network };
}

const namesOn = ({ sim }) => playersOf(sim.runner.guest.client.run.runner.scene).map(({ name }) => name);

test("quick match waits for enough players, and then plays under the names that they gave", async () => {
  const { add, step } = arcade(walkers(undefined, { players: { min: 2, max: 2 } }));
  const [first, second] = [await add(), await add()];
  await first.click("Name");
  first.sim.type("Ada");
  await first.click("Quick match", 60);
  expect([first.rooms, first.match.status]).toEqual([["quick"], "waiting"]);
  expect(first.words()).toMatch(/Waiting for players \(1\/2\).*Ada/);
  second.sim.press("Enter");
  await step(60);
  second.sim.keyDown("ArrowRight");
  await step(60);
  expect(namesOn(second)).toEqual(["Ada", "Player 2"]);
  expect(whereIs(first.sim.frame(), "lime").x).toBeGreaterThan(80);
  expect(uiOf((await add({ saves: first.sim.saves })).sim.scene).get("Name").value).toBe("Ada");
});

test("a private room shows its code and link at once, and the link joins it", async () => {
  const { add } = arcade(walkers());
  const host = await add();
  await host.click("Make a private room", 60);
  await host.click("Copy the link");
  expect([host.rooms, host.copied]).toEqual([["private"], ["https://example.com/?room=SIMULATED"]]);
  const friend = await add({ invitation: "simu-lated" });
  await friend.click("Join simu-lated", 90);
  expect([friend.rooms, friend.match.seat, friend.match.status]).toEqual([[{ code: "SIMULATED" }], 1, "playing"]);
});

test("the match's menu is this machine's alone: it takes the keys, and the match goes on", async () => {
  const { add, step } = arcade(walkers());
  const machine = await add();
  await machine.click("Quick match", 60);
  const { runner } = machine.sim.runner.guest.client.run;
  machine.sim.keyDown("ArrowRight");
  await step(30);
  machine.sim.press("Escape");
  await step(30);
  const [ticks, { x }] = [runner.ticks, runner.scene.get("hero 0").position];
  await step(30);
  expect([runner.ticks - ticks > 25, x > 50, runner.scene.get("hero 0").position.x]).toEqual([true, true, x]);
  await machine.click("Leave");
  expect([machine.match.status, machine.place, uiOf(machine.sim.scene).focused.label]).toEqual([
    "ended",
    null,
    "Quick match",
  ]);
});

test("a reloaded page takes its seat back with no question, and shows how far it has caught up", async () => {
  const { add, step } = arcade(walkers());
  const [stayer, leaver] = [await add(), await add()];
  await stayer.click("Quick match", 60);
  await leaver.click("Quick match", 4500);
  leaver.line.cut();
  const reloaded = await add({ place: leaver.place });
  const progress = [];
  for (let i = 0; i < 60; i++) {
    await step(1);
    if (reloaded.match?.status === "catchingUp") progress.push(uiOf(reloaded.sim.scene).find("Catching up...")?.value);
  }
  expect(progress.some((share) => share > 0.3 && share < 1)).toBe(true);
  expect([reloaded.match.seat, reloaded.match.status, namesOn(stayer).length]).toEqual([1, "playing", 2]);
});

test("a player whose server has gone is told, and can save the replay", async () => {
  const game = walkers(undefined, { title: "Two / walk" });
  const { add, step } = arcade(game);
  const machine = await add();
  await machine.click("Quick match", 120);
  machine.line.cut();
  await step(30);
  expect(machine.words()).toMatch(/Reconnecting/);
  await step(32 * 60);
  expect(machine.words()).toMatch(/The connection to the server was lost/);
  await machine.click("Save the replay");
  expect(machine.files[0].name).toBe("Two-walk-SIMULATED.replay.json");
  expect((await simulate(game, { replay: machine.files[0].text })).ticks).toBeGreaterThan(60);
});

test("a player who goes on pressing Space neither leaves while reconnecting, nor dismisses the end unseen", async () => {
  const { add, step } = arcade(
    walkers((scene, player) => player.on("keyDown", ({ key }) => key === "KeyQ" && scene.quit())),
  );
  const machine = await add();
  const mash = async (ticks) => {
    for (let i = 0; i < ticks; i += 5) {
      machine.sim.press("Space");
      await step(5);
    }
  };
  await machine.click("Quick match", 60);
  machine.line.cut();
  await mash(60);
  machine.line.mend();
  await mash(120);
  expect(machine.match.status).toBe("playing");
  machine.sim.press("KeyQ");
  await mash(40);
  expect(machine.words()).toMatch(/The match is over/);
  await step(60);
  await mash(5);
  expect(uiOf(machine.sim.scene).focused.label).toBe("Quick match");
});

test("a code is sent by Enter, never while it is empty, and is kept for correcting if it is refused", async () => {
  const { add, step, network } = arcade(walkers());
  const machine = await add();
  network.relay.end(null);
  await machine.click("Join with a code");
  await machine.click("Join");
  expect(machine.rooms).toEqual([]);
  machine.sim.type("abc");
  machine.sim.press("Enter");
  await step(30);
  expect([machine.rooms, machine.match.error.code]).toEqual([[{ code: "ABC" }], "no-such-match"]);
  await machine.click("OK");
  await machine.click("Join with a code");
  expect(uiOf(machine.sim.scene).get("Code").value).toBe("abc");
});

test("a machine that loses the focus lets go of its keys, even if it then has no more ticks", async () => {
  const { add, step } = arcade(walkers());
  const [stayer, hider] = [await add(), await add()];
  await stayer.click("Quick match", 60);
  await hider.click("Quick match", 90);
  hider.sim.keyDown("ArrowRight");
  await step(30);
  const hero = stayer.sim.runner.guest.client.run.runner.scene.get("hero 1");
  expect(hero.velocity.x).toBeGreaterThan(0);
  hider.sim.runner.send(["blur"]);
  hider.sim.step = () => {};
  await step(30);
  expect(hero.velocity.x).toBe(0);
});

test("a player who taps their way through the lobby is shown the touch controls from the start", async () => {
  const { add, step } = arcade(gameOf((scene) => addTouchControls(scene, { stick: { x: "x" } })));
  const [clicker, tapper] = [await add(), await add()];
  await clicker.click("Quick match", 60);
  tapper.sim.click(uiOf(tapper.sim.scene).get("Quick match"), { pointer: 1 });
  await step(120);
  const [underClicker, underTapper] = [clicker, tapper].map(({ sim }) => sim.frame().getPixel(37, 140));
  expect(tapper.match.status).toBe("playing");
  expect(underTapper).not.toEqual(underClicker);
});

test("the menu's button is where the game wants it", async () => {
  const machine = await arcade(walkers()).add({ look: { menuAnchor: "top-left" } });
  await machine.click("Quick match", 60);
  expect(uiOf(machine.sim.scene).get("Menu").bounds).toMatchObject({ x: 1, y: 1 });
  await machine.click("Menu");
  expect(uiOf(machine.sim.scene).focused.label).toBe("Continue");
});

test("the game can be played on this device, with no server", async () => {
  const machine = await arcade(walkers()).add({ look: { words: { playHere: "Ici" } } });
  await machine.click("Ici");
  expect([machine.sim.scene.name, machine.rooms]).toEqual(["play", []]);
});

test("the match is heard at this machine's volume", async () => {
  const hum = synthesize({ pitch: 220, duration: 30 });
  const { add, step } = arcade(gameOf((scene) => scene.audio.play(hum)));
  const machine = await add();
  await machine.click("Quick match", 90);
  const heard = [];
  machine.sim.runner.platform.speaker.update = (tracks) => heard.push(tracks.map(({ left }) => left));
  await step(2);
  const [loud] = heard.at(-1);
  machine.sim.scene.audio.group("effects").volume = 0.25;
  await step(2);
  expect([loud > 0, heard.at(-1)]).toEqual([true, [loud / 4]]);
});

test("a match keeps its size in a window that resizes, and the pointer is mapped into it", async () => {
  const game = walkers((_, player, hero) => player.on("click", ({ screen }) => hero.teleport(screen)), {
    windowMode: "resize",
  });
  const { add, step } = arcade(game);
  const machine = await add();
  await machine.click("Quick match", 60);
  machine.sim.resize(640, 640);
  await step(1);
  machine.sim.click(100, 300);
  await step(40);
  const { x, y } = whereIs(machine.sim.frame(), "red");
  expect([x, y, machine.sim.runner.guest.client.run.runner.scene.get("hero 0").position.y]).toEqual([100, 300, 80]);
});

test.each([
  ["opens the menu, and the game does not hear it", {}, ["KeyA"]],
  ["is the game's if an action has it", { actions: { back: ["Escape"] } }, ["KeyA", "Escape"]],
])("Escape %s", async (_, options, expected) => {
  const heard = [];
  const { add, step } = arcade(walkers((_, player) => player.on("keyDown", ({ key }) => heard.push(key)), options));
  const machine = await add();
  await machine.click("Quick match", 60);
  machine.sim.press("KeyA");
  machine.sim.press("Escape");
  await step(30);
  expect([heard, machine.words().includes("Continue")]).toEqual([expected, !expected.includes("Escape")]);
});

test.each([
  ["counts again if it is still held", 1],
  ["stays at rest if it was let go", 0],
])("a gamepad is released while its tab is hidden, and afterwards its stick %s", async (_, tilt) => {
  const { add, step, network } = arcade(walkers());
  const [stayer, hider] = [await add(), await add()];
  await stayer.click("Quick match", 60);
  await hider.click("Quick match", 60);
  const held = () => {
    const { input } = playersOf(stayer.sim.runner.guest.client.run.runner.scene)[1];
    return [input.axis("x"), input.isDown("jump")];
  };
  hider.sim.gamepadStick("left", 1, 0);
  hider.sim.gamepadButton("GamepadA", 1);
  await step(30);
  expect(held()).toEqual([1, true]);
  hider.sim.blur();
  // A hidden page has no ticks.
  for (let i = 0; i < 30; i++) {
    network.runUntil(network.now + 1 / 60);
    stayer.sim.step();
  }
  expect(held()).toEqual([0, false]);
  hider.sim.focus();
  if (tilt === 0) hider.sim.gamepadStick("left", 0, 0);
  await step(60);
  expect(held()).toEqual([tilt, false]);
});

const cornerMenus = () =>
  walkers((scene, player) =>
    addUi(
      scene,
      button("Bag", () => {}),
      { player, anchor: "bottom-right", margin: 0 },
    ),
  );
const cornersIn = (scene) =>
  playersOf(scene)
    .map((player) => uiOf(scene, player).get("Bag").bounds)
    .map(({ right, bottom }) => [right, bottom]);

test("a player's own menu keeps clear of their notch, on every machine and in the replay", async () => {
  const game = cornerMenus();
  const { add, step } = arcade(game);
  const [desk, phone] = [await add(), await add()];
  const seenBy = ({ sim }) => cornersIn(sim.runner.guest.client.run.runner.scene).join(" ");
  phone.sim.setSafeArea(rect(0, 0, 296, 170));
  await desk.click("Quick match", 60);
  await phone.click("Quick match", 90);
  expect([seenBy(desk), seenBy(phone)]).toEqual(["320,180 296,170", "320,180 296,170"]);
  phone.sim.setSafeArea(rect(24, 0, 296, 170));
  await step(30);
  expect(seenBy(desk)).toBe("320,180 320,170");
  const replayed = await simulate(game, { replay: desk.match.replay() });
  replayed.step(desk.sim.runner.guest.client.run.runner.ticks);
  expect(cornersIn(replayed.scene).join(" ")).toBe("320,180 320,170");
});

test("a player's own menu keeps clear of the notch on one machine too", async () => {
  const sim = await simulate(cornerMenus());
  sim.setSafeArea(rect(0, 0, 296, 170));
  sim.step(2);
  expect(cornersIn(sim.scene).join(" ")).toBe("296,170");
});
