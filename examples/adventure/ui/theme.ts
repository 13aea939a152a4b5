import { NineSlice } from "holm";
import { setUiDefaults } from "holm/ui";
import type { Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";

export const COLORS = {
  night: "#1a1430",
  text: "#fff6dc",
  gold: "#ffd45e",
  red: "#ff7b6b",
  wood: "#ecb97c",
  firelight: "#ffc080",
};

/** Gives every menu and dialogue the game's look. It lasts for the run, and each scene that a test may start in calls it. */
export function applyTheme(scene: Stage): void {
  const panel = new NineSlice(scene.assets.panel, { border: 4 });
  const button = new NineSlice(scene.assets.button, { border: 4 });
  setUiDefaults(scene, {
    theme: {
      colors: { text: COLORS.text, accent: COLORS.gold, panel: "#282045" },
      skins: { panel, button },
      sounds: { focus: SOUNDS.focus, accept: SOUNDS.accept, letter: SOUNDS.letter },
    },
    controls: { accept: ["KeyE"], up: ["KeyW"], down: ["KeyS"], left: ["KeyA"], right: ["KeyD"] },
  });
}
