import { AnimatedSprite, Gradient, type SceneDefinition, Sprite, tween, vec, wipe } from "holm";
import { BOLT, BRUTE, CRAWLER, GUN, HERO, SPITTER } from "./art.ts";
import { addDeck } from "./deck.ts";
import { say } from "./say.ts";
import { COLORS, type setup } from "./setup.ts";
import { addSky } from "./sky.ts";
import { addSparks, sparks } from "./sparks.ts";

export const title: SceneDefinition<typeof setup> = {
  start(scene) {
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

    const color = Gradient.linear(vec(0, -14), vec(0, 12), [COLORS.white, COLORS.cyan]);
    say(scene, "LAST DECK", 48, { size: 50, color });
    say(scene, `★ Best ${scene.saves.get("best")} ★`, 88, { color: COLORS.gold });
    say(scene, "WASD to move\nArrows or mouse to fire", 138, { color: COLORS.steel, align: "center" });
    const prompt = say(scene, "Space to start", 112);
    prompt.run(tween(prompt, { tint: COLORS.steel }, { duration: 0.75, yoyo: true, repeat: Infinity }));
    scene.on("actionDown", ({ action }) => action === "start" && scene.end());
  },
  end: () => ({ next: "play", transition: wipe(0.4) }),
};
