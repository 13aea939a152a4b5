import { addUi, button, column } from "holm/ui";
import type { Stage } from "../setup.ts";
import { addHeading } from "../ui/heading.ts";
import { openSettings } from "../ui/settings.ts";
import { openSlots } from "../ui/slots.ts";
import { applyTheme } from "../ui/theme.ts";
import { addNightTown } from "../world/night.ts";

export function title(scene: Stage): void {
  applyTheme(scene);
  addNightTown(scene);
  scene.audio.playMusic(scene.assets.townMusic, { fadeIn: 1 });

  addHeading(scene, "Emberwick", "The night the beacon went out");

  const menu = [button("Play", () => openSlots(scene)), button("Settings", () => openSettings(scene))];
  addUi(scene, column(menu, { width: 84 }), { anchor: "bottom", margin: 8 });
}
