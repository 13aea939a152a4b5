import { type TouchControls, vec } from "holm";
import { addUi, picture, row, text } from "holm/ui";
import type { Progress, Stage } from "./setup.ts";

export const [INK, GOLD] = ["#2a1b3d", "#ffe770"];
/** Text with a dark edge, which can be read against any scenery. */
const EDGED = { color: "#fff4e0", outline: { color: INK }, shadow: { color: INK, offset: vec(0, 1) } };

export function addHud(scene: Stage, progress: Progress, controls: TouchControls): void {
  const [{ graphic }] = scene.assets.level.findObjects("coin");
  const coins = text(() => `${progress.coins}/${progress.allCoins}`, { ...EDGED, color: GOLD, grow: 1 });
  const clock = text(() => progress.seconds.toFixed(1), EDGED);
  addUi(scene, row([graphic && picture(graphic), coins, clock]), { anchor: "top", fill: "width" });
  const hint = text(() => (progress.coins === 0 && !controls.isShown ? "← → run    Space jump" : ""), EDGED);
  addUi(scene, hint, { anchor: "bottom" });
}
