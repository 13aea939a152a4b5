import { AnimatedSprite, Gradient, Sprite, vec, wipe } from "holm";
import { button, text } from "holm/ui";
import { BOLT, BRUTE, CRAWLER, GUN, HERO, SPITTER } from "./art.ts";
import { addDeck } from "./deck.ts";
import { showMenu } from "./menu.ts";
import { COLORS, type Stage } from "./setup.ts";
import { addSky } from "./sky.ts";
import { addSparks, sparks } from "./sparks.ts";

export function title(scene: Stage): void {
  addSky(scene);
  addDeck(scene);
  addSparks(scene);
  scene.camera.zoom = 2;
  scene.camera.position = vec(160, 19);
  for (const [index, frames] of [CRAWLER, CRAWLER, BRUTE, SPITTER].entries()) {
    const position = vec(178 + 16 * index, 51 + 6 * (index % 2));
    scene.add({ position, graphic: new AnimatedSprite(frames, { duration: 0.2 + 0.03 * index }) });
  }
  scene.add({ position: vec(104, 50), graphic: new AnimatedSprite(HERO, { duration: 0.3 }) });
  scene.add({ position: vec(110, 53), graphic: new Sprite(GUN) });
  scene.every(0.15, () => {
    const bolt = scene.add({ position: vec(118, 52), velocity: vec(140, 0), graphic: new Sprite(BOLT) });
    scene.after(0.38, () => {
      scene.emit(sparks, { at: bolt.position, count: 5, tint: COLORS.cyan });
      bolt.destroy();
    });
  });

  const color = Gradient.linear(vec(0, 18), vec(0, 44), [COLORS.white, COLORS.cyan]);
  showMenu(scene, 16, [
    text("LAST DECK", { size: 50, color }),
    text(`★ Best ${scene.saves.get("best")} ★`, { color: COLORS.gold }),
    button("Start", () => scene.goTo("play", { transition: wipe(0.4) })),
    text("WASD or left thumb to move\nArrows, mouse or right thumb to fire", { color: COLORS.steel, align: "center" }),
  ]);
}
