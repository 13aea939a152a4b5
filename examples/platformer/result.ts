import { Path, type Target, tween, vec } from "holm";
import { GOLD, INK, write } from "./hud.ts";
import type { Progress, Stage } from "./setup.ts";

const CARD = new Path().roundedRect(-66, -42, 132, 86, 5);

/** Keeps the best time, and drops in a card that tells how the run went. */
export function showResult(scene: Stage, { coins, allCoins, seconds }: Progress): void {
  const best = scene.saves.get("best");
  const isBest = best === 0 || seconds < best;
  if (isBest) scene.saves.set("best", seconds);
  const draw = (target: Target): void => {
    target.fill(CARD, `${INK}e8`);
    target.stroke(CARD, GOLD, { width: 2 });
    write(target, "Home!", 0, -26, { size: 20, color: GOLD });
    write(target, `${coins} of ${allCoins} coins in ${seconds.toFixed(2)} s`, 0, -2);
    write(target, isBest ? "★ A new best ★" : `Best ${best.toFixed(2)} s`, 0, 12, { color: GOLD });
    write(target, "Jump to play again", 0, 31, { color: "#7cc0ff" });
  };
  const card = scene.add({ label: "result", layer: scene.hud, position: vec(92, -50), graphic: { draw } });
  card.run(function* () {
    yield tween(card, { position: vec(92, 72) }, { delay: 0.6, duration: 0.5, ease: "back-out" });
    scene.on("actionDown", ({ action }) => action === "jump" && scene.end());
  });
}
