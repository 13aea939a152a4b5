import type { MapObject } from "holm";
import type { Stage } from "../setup.ts";
import { give, onUse } from "../story/talk.ts";

export function addHammer(scene: Stage, { position }: MapObject): void {
  if (scene.state.deeds.has("foundHammer")) return;
  const hammer = scene.add({ label: "hammer", position, graphic: scene.assets.icons.animation("hammer") });
  onUse(scene, hammer, function* () {
    scene.state.deeds.add("foundHammer");
    hammer.destroy();
    yield give(scene, "hammer");
  });
}
