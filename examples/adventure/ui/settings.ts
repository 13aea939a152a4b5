import { openDialog, settingsPanel } from "holm/ui";
import type { Stage } from "../setup.ts";

export function openSettings(scene: Stage): void {
  const settings = settingsPanel(scene, {
    volumes: { music: "Music", effects: "Effects" },
    actions: { use: "Talk", attack: "Sword", menu: "Bag" },
    axes: { x: ["Left", "Right"], y: ["Up", "Down"] },
  });
  openDialog(scene, settings, { title: "Settings", buttons: ["Back"] });
}
