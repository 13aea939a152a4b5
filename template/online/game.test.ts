import { simulateMatch } from "holm/testing";
import { expect, test } from "vitest";
import game from "./game.ts";

test("a player who walks into the coin scores on both machines", async () => {
  // Each player has a run of the game of their own. Stepping throws if the two ever differ.
  const match = await simulateMatch(game, { players: 2, latency: 0.15, jitter: 0.03 });
  const [first, second] = match.players;

  first.keyDown("ArrowRight");
  match.step(80); // There are 60 ticks a second.

  expect(first.scene.state.scores).toEqual([1, 0]);
  expect(second.scene.state.scores).toEqual([1, 0]);
});
