import { readdirSync, readFileSync } from "node:fs";
import type { Game } from "holm";
import { type Simulation, simulate } from "holm/testing";

const FOLDER = new URL("../examples/", import.meta.url);

export const EXAMPLES: string[] = readdirSync(FOLDER);

/** An example at its start, and the ticks to play. One that has a replay plays it, so that it is not left on its title. */
export async function startExample(name: string): Promise<{ simulation: Simulation; ticks: number }> {
  const game: Game = (await import(`${FOLDER}${name}/game.ts`)).default;
  const file = readdirSync(new URL(name, FOLDER)).find((each) => each.endsWith("replay.json"));
  const replay = file && JSON.parse(readFileSync(new URL(`${name}/${file}`, FOLDER), "utf8"));
  const simulation = await simulate(game, { replay, ticks: 0 });
  // Whatever waits to be served or started then is.
  if (!replay) simulation.press("Space");
  return { simulation, ticks: replay?.ticks ?? 600 };
}
