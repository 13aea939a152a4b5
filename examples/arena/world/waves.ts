import { playersOf, type Script, until, Vec } from "holm";
import { addMonster, type Species } from "../actors/monster.ts";
import type { Stage } from "../setup.ts";
import { GARDEN } from "./scenery.ts";

/** The packs of each wave, which come one after another. */
export const WAVES: Species[][] = [
  ["slime", "slime", "bat", "slime"],
  ["bat", "slime", "toadstool", "bat", "slime"],
  ["boar", "slime", "bat", "toadstool", "boar", "bat"],
  ["toadstool", "boar", "bat", "slime", "toadstool", "bat", "boar"],
  ["slime", "king", "bat", "boar", "toadstool", "bat"],
];

const PACK_SIZES: Record<Species, number> = { slime: 4, bat: 4, toadstool: 2, boar: 2, king: 0 };

/** Sends in a wave, and ends when it is beaten. Packs grow with the number of players. */
export function* fight(scene: Stage, packs: Species[]): Script {
  for (const species of packs) {
    const count = Math.max(1, Math.round(PACK_SIZES[species] * (0.4 + 0.6 * playersOf(scene).length)));
    const angle = scene.random.angle();
    for (let i = 0; i < count; i++) {
      addMonster(scene, species, GARDEN.center.add(Vec.fromAngle(angle + 0.3 * i, scene.random.range(150, 220))));
    }
    yield 2;
  }
  yield until(() => !scene.find("monster"));
}
