import { type AssetSource, defineGame } from "holm";
import { simulate } from "holm/testing";

/** Loads one file as a game's assets would. */
// biome-ignore lint/suspicious/noExplicitAny: what it is depends on the file.
export async function loadAsset(source: AssetSource): Promise<any> {
  const game = defineGame({ width: 1, height: 1, assets: { it: source }, scenes: { play: {} } });
  return (await simulate(game)).scene.assets.it;
}
