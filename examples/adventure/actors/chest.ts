import { type MapObject, rect } from "holm";
import { say } from "holm/ui";
import type { Stage } from "../setup.ts";
import { give, onUse } from "../story/talk.ts";
import { FEET } from "./hero.ts";

export function addChest(scene: Stage, { position }: MapObject): void {
  const { deeds } = scene.state;
  const graphic = scene.assets.things.switch(deeds.has("openedChest") ? "chest-open" : "chest", { anchor: FEET });
  const chest = scene.add({ label: "chest", position, graphic, collider: rect(-9, -6, 18, 8), solid: true });
  onUse(scene, chest, function* () {
    if (deeds.has("openedChest")) {
      yield say(scene, "Only crumbs are left.");
      return;
    }
    deeds.add("openedChest");
    graphic.current = "chest-open";
    yield give(scene, "bun");
  });
}
