import { type Scene, vec, wipe } from "holm";
import { button, text } from "holm/ui";
import { showMenu } from "./menu.ts";
import { COLORS, type Progress, type setup } from "./setup.ts";
import { addSky } from "./sky.ts";

export function over(scene: Scene<typeof setup, Progress>): void {
  const { score, wave } = scene.data;
  const best = scene.saves.get("best");
  scene.saves.set("best", Math.max(score, best));
  addSky(scene);
  scene.camera.position = vec(-20, -220);
  scene.run(function* () {
    showMenu(scene, 31, [text("GAME OVER", { size: 40, color: COLORS.red })]);
    yield 0.5;
    showMenu(scene, 86, [
      text(`Score ${score}`, { size: 20 }),
      text(`You fell in wave ${wave}`, { color: COLORS.steel }),
    ]);
    // The button comes last, or a last click in the fight would skip this screen.
    yield 0.5;
    const again = button("Play again", () => scene.goTo("play", { transition: wipe(0.4) }));
    showMenu(scene, 134, [text(score > best ? "★ A new best ★" : `Best ${best}`, { color: COLORS.gold }), again]);
  });
}
