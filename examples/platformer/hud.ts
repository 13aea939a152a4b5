import { drawText, type Target, type TextStyle, vec } from "holm";
import type { Progress, Stage } from "./setup.ts";

export const INK = "#2a1b3d";
export const GOLD = "#ffe770";
const EDGED: TextStyle = {
  anchor: "center",
  color: "#fff4e0",
  outline: { color: INK },
  shadow: { color: INK, offset: vec(0, 1) },
};

/** Draws text about a point, with a dark edge, which can be read against any scenery. */
export function write(target: Target, text: string, x: number, y: number, style: TextStyle = {}): void {
  drawText(target, text, x, y, { ...EDGED, ...style });
}

export function addHud(scene: Stage, progress: Progress): void {
  const [coin] = scene.assets.level.findObjects("coin");
  scene.add({ layer: scene.hud, position: vec(12, 12), graphic: coin.graphic });
  scene.hud.on("draw", (target) => {
    write(target, `${progress.coins}/${progress.allCoins}`, 22, 12, { anchor: "left", color: GOLD });
    write(target, progress.seconds.toFixed(1), scene.width - 8, 12, { anchor: "right" });
    if (progress.coins === 0) write(target, "← → run    Space jump", scene.width / 2, scene.height - 12);
  });
}
