// Plays examples/arena to its end with two gamepads, and writes the run as its replay: `npx tsx scripts/arena-replay.ts`.

import { writeFileSync } from "node:fs";
import { type Entity, playersOf, Vec, vec } from "holm";
import { simulate } from "holm/testing";
import { uiOf } from "holm/ui";
import { nearest } from "../examples/arena/actors/nearest.ts";
import game from "../examples/arena/game.ts";
import { GARDEN } from "../examples/arena/world/scenery.ts";

/** The players seldom change their minds, which keeps the replay small. */
const TICKS_A_MOVE = 45;
const PADS = [0, 1];

const sim = await simulate(game);
const held = PADS.map(() => Vec.zero);

function tap(pad: number, button: "GamepadA" | "GamepadDpadDown"): void {
  // A page reads a gamepad's buttons before its sticks, so a stick that has just been moved gets a tick to itself.
  sim.step();
  sim.gamepadButton(button, 1, pad);
  sim.step();
  sim.gamepadButton(button, 0, pad);
  sim.step();
}

/** Goes to a fallen friend, or else backs away from a monster that is close, or else collects and hunts. */
function wayFor(hero: Entity): Vec {
  const { scene } = sim;
  const fallen = scene.findAll("hero").find(({ data }) => data.health === 0);
  const threat = nearest(hero, scene.findAll("monster"), 45);
  if (threat && !fallen)
    return threat.position.to(hero.position).unit.add(hero.position.to(GARDEN.center).scaled(0.004));
  const goal = fallen ?? nearest(hero, scene.findAll("gem"), 110) ?? nearest(hero, scene.findAll("monster"));
  const way = goal ? hero.position.to(goal.position) : Vec.zero;
  return way.length < (goal?.label === "monster" ? 90 : 24) ? Vec.zero : way;
}

function steer(pad: number, way: Vec): void {
  const stick = vec(Math.round(way.unit.x), Math.round(way.unit.y));
  if (!stick.equals(held[pad])) sim.gamepadStick("left", stick.x, stick.y, pad);
  held[pad] = stick;
}

sim.step(30);
tap(0, "GamepadA");
sim.stepUntil(() => sim.scene.name === "camp");
sim.gamepadConnect(1);
for (const button of ["GamepadDpadDown", "GamepadA"] as const) {
  sim.step(20);
  for (const pad of PADS) tap(pad, button);
}
sim.stepUntil(() => sim.scene.name === "play");
while (sim.scene.name === "play") {
  for (const player of playersOf(sim.scene)) {
    const hero = sim.scene.findAll("hero").find(({ data }) => data.seat === player.seat);
    const pad = player.gamepad;
    if (!hero || pad === null) continue;
    const isChoosing = uiOf(sim.scene, player).focused !== null;
    steer(pad, isChoosing ? Vec.zero : wayFor(hero));
    if (isChoosing || nearest(hero, sim.scene.findAll("monster"), 18)) tap(pad, "GamepadA");
  }
  sim.step(TICKS_A_MOVE);
}
sim.step(100);
console.log(sim.ticks, sim.scene.data, sim.scene.state);
writeFileSync(new URL("../examples/arena/game.replay.json", import.meta.url), sim.replay());
