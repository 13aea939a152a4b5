// Plays examples/adventure to its ending by keyboard, and writes the run as its replay: `npx tsx scripts/adventure-replay.ts`.

import { writeFileSync } from "node:fs";
import { circle, findRoute, type Key, type Vec, vec } from "holm";
import { simulate } from "holm/testing";
import { uiOf } from "holm/ui";
import game from "../examples/adventure/game.ts";

/** The side of a cell of the grid that routes are found on, in pixels. */
const CELL = 8;
const sim = await simulate(game, { seed: 1 });
let held: Key[] = [];

const positionOf = (label: string): Vec => sim.scene.get(label).position;

/** Holds the arrows that lead along a vector, for one tick. */
function steer({ x, y }: Vec): void {
  const arrows: [Key, boolean][] = [
    ["ArrowLeft", x < -1],
    ["ArrowRight", x > 1],
    ["ArrowUp", y < -1],
    ["ArrowDown", y > 1],
  ];
  const wanted = arrows.filter(([, isWanted]) => isWanted).map(([key]) => key);
  for (const key of held) if (!wanted.includes(key)) sim.keyUp(key);
  for (const key of wanted) if (!held.includes(key)) sim.keyDown(key);
  held = wanted;
  sim.step();
  if (sim.ticks > 30_000) throw new Error(`The bot is stuck in the ${sim.scene.name}, at ${sim.scene.state.position}.`);
}

function press(key: Key, ticks = 25): void {
  steer(vec(0, 0));
  sim.press(key);
  sim.step(ticks);
}

/** Turns to any gloom that is in reach, and swings until none is. */
function fight(): void {
  const offsets = () => sim.scene.findAll("gloom").map(({ position }) => positionOf("hero").to(position));
  for (
    let near = offsets().find(({ length }) => length < 27);
    near;
    near = offsets().find(({ length }) => length < 27)
  ) {
    steer(Math.abs(near.x) > Math.abs(near.y) ? near.withY(0) : near.withX(0));
    press("Space", 16);
  }
}

function walkTo(goal: Vec): void {
  const { scene } = sim;
  const cellOf = ({ x, y }: Vec): Vec => vec(Math.round(x / CELL), Math.round(y / CELL));
  const start = cellOf(positionOf("hero"));
  const isBlocked = (x: number, y: number) =>
    scene.world.hits(circle(CELL * x, CELL * y, 6)).some(({ data }) => data.solid);
  const cost = (x: number, y: number) => (isBlocked(x, y) && !start.equals(vec(x, y)) ? Infinity : 1);
  const route = findRoute(start, cellOf(goal), { width: 100, height: 100, cost, connectivity: 8 });
  if (!route) throw new Error(`The ${scene.name} has no route to ${goal}.`);
  for (const point of route.slice(1).map((cell) => cell.scaled(CELL))) {
    while (positionOf("hero").distanceTo(point) > 2) {
      fight();
      steer(positionOf("hero").to(point));
    }
  }
}

/** Reads a conversation to its end, and takes the first of any choices. */
function read(): void {
  while (uiOf(sim.scene).isModal) press("Enter", 45);
}

function use(label: string): void {
  walkTo(positionOf(label).add(vec(0, 16)));
  press("KeyE", 45);
  read();
}

function pushUntil(direction: Vec, isDone: () => boolean): void {
  walkTo(positionOf("boulder").subtract(direction.scaled(16)));
  while (!isDone()) steer(direction.scaled(2));
}

sim.step(100);
press("Enter");
press("Enter");
sim.type("Robin");
press("Enter", 60);
read();
for (const label of ["maren", "bree", "pip", "odo", "hammer", "odo"]) use(label);

walkTo(vec(480, 80));
while (sim.scene.name === "town") steer(vec(0, -2));
use("chest");
pushUntil(vec(0, -1), () => positionOf("boulder").y <= positionOf("plate").y);
pushUntil(vec(1, 0), () => sim.scene.state.deeds.has("openedGate"));
press("Escape", 60);
press("Escape", 60);
use("moth");

use("beacon");
sim.stepUntil(() => uiOf(sim.scene).isModal);
read();
sim.step(60);
uiOf(sim.scene).get("Back to the title");

writeFileSync(new URL("../examples/adventure/game.replay.json", import.meta.url), sim.replay());
console.log(`The game was finished in ${sim.ticks} ticks.`);
