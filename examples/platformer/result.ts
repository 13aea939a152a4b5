import { tween, vec } from "holm";
import { addUi, button, panel, text } from "holm/ui";
import { GOLD, INK } from "./hud.ts";
import type { Progress, Stage } from "./setup.ts";

const theme = {
  radius: 5,
  padding: 9,
  colors: { text: "#fff4e0", panel: `${INK}e8`, border: GOLD, accent: "#7cc0ff" },
};

/** Keeps the best time, and drops in a card that tells how the run went. */
export function showResult(scene: Stage, { coins, allCoins, seconds }: Progress): void {
  const best = scene.saves.get("best");
  const isBest = best === 0 || seconds < best;
  if (isBest) scene.saves.set("best", seconds);
  const title = text("Home!", { size: 20, color: GOLD });
  const summary = text(`${coins} of ${allCoins} coins in ${seconds.toFixed(2)} s`);
  const record = text(isBest ? "★ A new best ★" : `Best ${best.toFixed(2)} s`, { color: GOLD });
  const card = panel([title, summary, record, button("Play again", () => scene.end())], { align: "center" });
  // Not at once, or a last jump at the flag would press the button.
  scene.after(0.6, () => {
    const ui = addUi(scene, card, { theme, offset: vec(-68, -140) });
    scene.run(tween(ui, { offset: vec(-68, -18) }, { duration: 0.5, ease: "back-out" }));
  });
}
