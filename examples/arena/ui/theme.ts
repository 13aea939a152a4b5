import { setUiDefaults } from "holm/ui";
import { COLORS, type Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";

export const OUTLINED = { color: COLORS.white, outline: { color: COLORS.night } };

/** Gives every menu the game's look, at a size that fits a quarter of the screen. */
export function applyTheme(scene: Stage): void {
  setUiDefaults(scene, {
    theme: {
      scale: 1,
      colors: { text: COLORS.white, accent: COLORS.gold, panel: COLORS.panel },
      sounds: { focus: SOUNDS.focus, change: SOUNDS.focus, accept: SOUNDS.accept },
    },
    controls: { up: ["KeyW"], down: ["KeyS"], left: ["KeyA"], right: ["KeyD"] },
  });
}
