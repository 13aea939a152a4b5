import { addUi, button, panel } from "holm/ui";
import type { Stage } from "../setup.ts";

/** Stops the game for everybody, and anybody can resume it. */
export function pause(scene: Stage): void {
  const resume = (): void => scene.end();
  const giveUp = (): void => scene.goTo("results", { data: { won: false } });
  const menu = panel([button("Resume", resume), button("Give up", giveUp)], { title: "Paused" });
  addUi(scene, menu, { backdrop: true, onCancel: resume });
  scene.on("actionDown", ({ action }) => action === "pause" && resume());
}
