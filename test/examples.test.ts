import { vec } from "holm";
import { expectPicture, simulate } from "holm/testing";
import { expect, test } from "vitest";
import adventure from "../examples/adventure/game.ts";
import breakout from "../examples/breakout/game.ts";
import cards from "../examples/cards/game.ts";
import geometry from "../examples/geometry/game.ts";
import shooter from "../examples/shooter/game.ts";

const figures = Object.values(import.meta.glob("../docs/figures/*.ts", { eager: true, import: "default" }));

test.each(figures.flatMap(Object.entries))("%s looks as it does in the docs", async (name, draw) => {
  await expectPicture(await draw(), new URL(`../docs/pictures/${name}.png`, import.meta.url));
});

function drag(simulation, from, to) {
  simulation.pointerMove(from.x, from.y);
  simulation.pointerDown();
  simulation.pointerMove(to.x, to.y);
  simulation.pointerUp();
  simulation.step(30);
}

test("breakout can be won by keeping the paddle under the ball, and lost by leaving it", async () => {
  const [winner, loser] = [await simulate(breakout), await simulate(breakout)];
  for (const [simulation, aim] of [
    [winner, (x) => x + 20 * Math.sin(winner.ticks)],
    [loser, (x) => (x > 240 ? 0 : 480)],
  ]) {
    while (simulation.scene.name === "play" && simulation.ticks < 60_000) {
      simulation.press("Space");
      simulation.pointerMove(aim(simulation.scene.find("ball").position.x), 200);
      simulation.step();
    }
  }
  expect(winner.scene.data).toMatchObject({ level: 3, score: 1160 });
  expect(winner.scene.saves.get("best")).toBe(1160);
  expect(loser.scene.data).toMatchObject({ level: 0, lives: 0 });
});

test("a card that is dropped on another goes with it from then on", async () => {
  const simulation = await simulate(cards);
  const [first, , , , , , , last] = simulation.scene.findAll("card");
  drag(simulation, first.position, vec(100, 70));
  drag(simulation, last.position, vec(110, 80));
  drag(simulation, vec(100, 25), vec(300, 25));
  expect(last.position.equals(vec(300, 96), 1e-6)).toBe(true);
});

test("dragging a shape of the geometry example changes what is drawn", async () => {
  const simulation = await simulate(geometry);
  expect(`${simulation.frame().getPixel(195, 150)}`).toBe("#1d2040");
  drag(simulation, vec(270, 155), vec(370, 155));
  expect(`${simulation.frame().getPixel(195, 150)}`).toBe("#56b8ff");
});

const wordsOf = ({ scene }) => JSON.stringify(scene.host.ui.accessibilityTree());

test("the shooter's title tells how to play by touch", async () => {
  const simulation = await simulate(shooter);
  simulation.step();
  expect(wordsOf(simulation)).toMatch(/left thumb to move.*right thumb to fire/);
});

test.each([
  ["a finger", 1, "left thumb"],
  ["the mouse", 0, "Sword: Space"],
])("the adventure's welcome names the controls of a player who starts it with %s", async (_, pointer, words) => {
  const simulation = await simulate(adventure);
  simulation.click(vec(2, 2), { pointer });
  simulation.step();
  simulation.scene.goTo("town", { data: { at: "start" } });
  simulation.step(400);
  expect(wordsOf(simulation)).toContain(words);
});
