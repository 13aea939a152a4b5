import { drawText } from "holm";
import { addUi, button } from "holm/ui";
import type { Stage } from "../setup.ts";
import { COLORS } from "./theme.ts";

/** Hearts and coins, and a button that opens the bag for a mouse or a finger. */
export function addHud(scene: Stage): void {
  const [full, empty, coin] = ["heart", "heart-empty", "coin"].map(
    (name) => scene.assets.icons.animation(name).picture,
  );
  scene.hud.on("draw", (target) => {
    const { health, maxHealth, coins } = scene.state;
    for (let i = 0; i < maxHealth; i++) target.drawPicture(i < health ? full : empty, 4 + 11 * i, 3);
    target.drawPicture(coin, 4, 15);
    drawText(target, `${coins}`, 18, 16, { color: COLORS.text, outline: { color: COLORS.night } });
  });
  const bag = button("Bag", () => scene.push("pause"));
  addUi(scene, bag, { anchor: "bottom-right", takesKeys: false });
}
