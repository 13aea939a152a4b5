import { fade } from "holm";
import type { Stage } from "./setup.ts";

export function saveGame(scene: Stage): void {
  scene.saves.slot(scene.state.slot).set("state", scene.state);
}

export function loadGame(scene: Stage, slot: number): void {
  scene.state = scene.saves.slot(slot).get("state");
  const { place, position } = scene.state;
  scene.goTo(place, { data: { at: position ?? "entrance" }, transition: fade(0.6) });
}
