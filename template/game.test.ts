import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import game from "./game.ts";

test("walking into the coin scores a point and moves the coin", async () => {
  const sim = await simulate(game, { seed: 1 });
  const coin = sim.scene.get("coin");
  const coinStart = coin.position;

  sim.keyDown("ArrowRight");
  sim.step(70); // There are 60 ticks a second.

  expect(sim.scene.saves.get("best")).toBe(1);
  expect(coin.position).not.toEqual(coinStart);
});
