import { type Vec, vec } from "holm";
import { type Simulation, simulate } from "holm/testing";
import { uiOf } from "holm/ui";
import { expect, test } from "vitest";
import game from "./game.ts";
import type { setup } from "./setup.ts";
import type { Place, State } from "./state.ts";
import { epilogue } from "./story/epilogue.ts";

type Sim = Simulation<typeof setup>;

async function startIn(first: Place, state: Partial<State> = {}, at: "entrance" | Vec = "entrance"): Promise<Sim> {
  const sim = await simulate(game, { first, data: { at }, state });
  sim.step();
  return sim;
}

function click(sim: Sim, label: string, pointer = 0): void {
  sim.click(uiOf(sim.scene).get(label), { pointer });
  sim.step(2);
}

/** Reads a conversation to its end, and gives this answer if it is offered. */
function read(sim: Sim, answer = ""): void {
  while (uiOf(sim.scene).isModal) {
    const choice = answer ? uiOf(sim.scene).find(answer) : null;
    if (choice) sim.click(choice);
    else sim.press("Enter");
    sim.step(200);
  }
}

function use(sim: Sim, label: string, answer?: string): void {
  sim.scene.get("hero").teleport(sim.scene.get(label).position.add(vec(0, 16)));
  sim.press("KeyE");
  sim.step(200);
  read(sim, answer);
}

test("a recorded run earns the lantern, opens the gate, shares the fire and reaches the end", async () => {
  const sim = await simulate(game, { replay: new URL("game.replay.json", import.meta.url) });
  const music = sim.played.filter(({ group }) => group === "music").map(({ name }) => name);
  expect(sim.scene.name).toBe("ending");
  expect(uiOf(sim.scene).find("Back to the title")).not.toBeNull();
  expect(sim.scene.state).toMatchObject({
    name: "Robin",
    maxHealth: 5,
    bag: ["bun", "charm", "lantern", "bun", "flame"],
  });
  expect(music).toEqual(["townMusic", "caveMusic", "townMusic"]);
});

test("a thumb walks the hero to a villager, a button starts the talk, and the hero stands still during it", async () => {
  const sim = await startIn("town");
  const [hero, maren] = [sim.scene.get("hero"), sim.scene.get("maren")];
  hero.teleport(maren.position.add(vec(0, 40)));
  sim.pointerMove(60, 140, { pointer: 1 });
  sim.pointerDown({ pointer: 1 });
  sim.pointerMove(60, 100, { pointer: 1 });
  sim.stepUntil(() => hero.position.distanceTo(maren.position) < 20, { limit: 60 });
  sim.click(251, 152, { pointer: 2 });
  sim.step(10);
  expect([uiOf(sim.scene).isModal, sim.scene.input.axis("y")]).toEqual([true, 0]);
});

test("a saved slot is loaded by touch in a later run, with the hero where the game was saved", async () => {
  const first = await startIn("cave", { slot: 2, name: "Ash", bag: ["lantern"], deeds: new Set(["openedGate"]) });
  first.scene.get("hero").teleport(vec(330, 350));
  first.step();
  click(first, "Bag");
  click(first, "Save and quit");

  const later = await simulate(game, { saves: first.saves });
  click(later, "Play", 1);
  click(later, "Slot 2", 1);
  expect(later.scene.name).toBe("cave");
  expect(later.scene.state).toMatchObject({ name: "Ash", bag: ["lantern"] });
  expect(later.scene.get("hero").position).toEqual(vec(330, 350));
  expect(later.scene.find("gate")).toBeNull();
});

test("erasing a slot frees it for a new game", async () => {
  const sim = await simulate(game, { saves: (await startIn("town", { slot: 3 })).saves });
  for (const label of ["Play", "Erase slot 3", "Erase", "Slot 3"]) click(sim, label);
  expect([sim.scene.name, sim.scene.saves.slots]).toEqual(["naming", []]);
});

test("a gamepad alone starts a game, walks, swings, and opens and closes the bag", async () => {
  const sim = await simulate(game);
  function tap(button: Parameters<Sim["gamepadButton"]>[0], ticks = 5): void {
    sim.gamepadButton(button, 1);
    sim.step();
    sim.gamepadButton(button, 0);
    sim.step(ticks);
  }
  for (const button of ["GamepadA", "GamepadA", "GamepadDpadDown", "GamepadA"] as const) tap(button);
  expect(sim.scene.name).toBe("town");
  while (uiOf(sim.scene).isModal) tap("GamepadA");

  const start = sim.scene.get("hero").position;
  sim.gamepadStick("left", 0, 1);
  sim.step(30);
  sim.gamepadStick("left", 0, 0);
  expect(sim.scene.get("hero").position.y - start.y).toBeCloseTo(36);
  tap("GamepadX");
  expect(sim.scene.find("sword")).not.toBeNull();
  tap("GamepadStart");
  expect(sim.scene.name).toBe("pause");
  tap("GamepadStart");
  expect(sim.scene.name).toBe("town");
});

test.each([
  [[], "town"],
  [["lantern"], "cave"],
] as const)("with %j in the bag, the north road ends in the %s", async (bag, place) => {
  const sim = await startIn("town", { bag: [...bag] });
  sim.keyDown("ArrowUp");
  sim.step(40);
  expect(sim.scene.name).toBe(place);
});

test("Odo sells the lantern only to a hero who has asked Maren for pay", async () => {
  const sim = await startIn("town");
  use(sim, "odo", "Pay ten coins");
  expect(sim.scene.state).toMatchObject({ bag: [], coins: 3 });
  use(sim, "maren", "What does it pay?");
  use(sim, "odo", "Pay ten coins");
  expect(sim.scene.state).toMatchObject({ bag: ["lantern"], coins: 3 });
});

test("a bun from the bag gives two hearts back", async () => {
  const sim = await startIn("cave", { health: 1, bag: ["bun", "lantern"] });
  for (const key of ["Escape", "Enter"] as const) {
    sim.press(key);
    sim.step(2);
  }
  expect(sim.scene.state).toMatchObject({ health: 3, bag: ["lantern"] });
});

test("a blow flashes a gloom, shows its damage and stops time for a moment", async () => {
  const sim = await startIn("cave");
  const gloom = sim.scene.get("gloom");
  gloom.teleport(sim.scene.get("hero").position.add(vec(0, 18)));
  sim.press("Space");
  sim.step(2);
  expect([sim.scene.timeScale, gloom.flash, sim.scene.findAll("damage").length]).toEqual([0, "white", 1]);
  sim.step(15);
  expect([sim.scene.timeScale, gloom.flash]).toEqual([1, null]);
});

test("glooms hunt down a hero who stands still, who then wakes in the town with every heart", async () => {
  const sim = await startIn("cave", { bag: ["lantern"] }, vec(272, 544));
  sim.stepUntil(() => sim.scene.state.health === 0, { limit: 900 });
  sim.step(2);
  read(sim);
  expect([sim.scene.name, sim.scene.state.health]).toEqual(["town", 4]);
});

test("the gate's lever brings back a boulder that is stuck", async () => {
  const sim = await startIn("cave");
  const boulder = sim.scene.get("boulder");
  const start = boulder.position;
  boulder.teleport(vec(400, 320));
  use(sim, "gate", "Pull the lever");
  expect(boulder.position).toEqual(start);
});

test("taking the Ember wakes four more glooms, and breaks a promise to Pip", async () => {
  const sim = await startIn("cave", { deeds: new Set(["promisedPip"]) });
  const before = sim.scene.findAll("gloom").length;
  use(sim, "moth", "Take the Ember");
  expect([sim.scene.name, sim.scene.findAll("gloom").length - before]).toEqual(["cave", 4]);
  expect(epilogue(sim.scene.state).at(-1)).toContain("Pip asked for his charm back");
});
