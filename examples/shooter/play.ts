import { circle, drawText, fade, Label, type SceneDefinition, Sprite, tween, until, type Vec, vec } from "holm";
import { addAlien, KINDS } from "./alien.ts";
import { HEART } from "./art.ts";
import { addDeck, DECK, HATCHES } from "./deck.ts";
import { addHero } from "./hero.ts";
import { say } from "./say.ts";
import { COLORS, type Progress, type Stage, type setup, WIDTH } from "./setup.ts";
import { addSky } from "./sky.ts";

const HEARTS = 5;

export const play: SceneDefinition<typeof setup> = {
  start(scene) {
    const progress: Progress = { wave: 0, score: 0, hearts: HEARTS };
    addSky(scene);
    addDeck(scene);
    const hero = addHero(scene, progress);
    scene.camera.bounds = DECK;
    scene.camera.follow(hero, { smoothing: 0.15 });

    const spawn = (): void => {
      const kind = KINDS[scene.random.chance(0.6) ? 0 : scene.random.int(0, Math.min(progress.wave - 1, 2))];
      const hatch = scene.random.pick(HATCHES.filter((point) => point.distanceTo(hero.position) > 80));
      const alien = addAlien(scene, kind, hatch, hero);
      alien.on("destroy", () => {
        progress.score += kind.points;
        showPoints(scene, alien.position, kind.points);
        if (scene.random.chance(0.05)) addHeart(scene, alien.position, progress);
      });
    };

    // The hero runs the waves, so that they end when it does.
    hero.run(function* () {
      for (;;) {
        const banner = say(scene, `WAVE ${++progress.wave}`, 50, { size: 20, color: COLORS.gold });
        banner.run(tween(banner, { opacity: 0 }, { delay: 1.2, duration: 0.4 }));
        scene.after(1.6, () => banner.destroy());
        yield 1;
        for (let i = 0; i < 4 + 4 * progress.wave; i++) {
          spawn();
          yield 0.15 + 0.5 / progress.wave;
        }
        yield until(() => !scene.find("alien"));
      }
    });

    hero.on("destroy", () => {
      scene.timeScale = 0.3;
      scene.after(0.4, () => scene.goTo("over", { data: progress, transition: fade(0.6) }));
    });
    scene.on("actionDown", ({ action }) => action === "pause" && scene.push("pause"));
    scene.on("blur", () => scene.push("pause"));
    scene.watch(() => progress);
    scene.hud.on("draw", (target) => {
      for (let i = 0; i < HEARTS; i++) {
        target.drawPicture(HEART, 6 + 16 * i, 5, { width: 14, height: 14, opacity: i < progress.hearts ? 1 : 0.25 });
      }
      drawText(target, `${progress.score}`, WIDTH - 6, 2, { anchor: "top-right", size: 20, color: COLORS.white });
    });
  },
};

function showPoints(scene: Stage, position: Vec, points: number): void {
  const label = scene.add({ position, z: 2, velocity: vec(0, -20), graphic: new Label(`+${points}`) });
  scene.after(0.5, () => label.destroy());
}

function addHeart(scene: Stage, position: Vec, progress: Progress): void {
  const heart = scene.add({ position, graphic: new Sprite(HEART), collider: circle(0, 0, 6) });
  heart.run(tween(heart, { position: position.add(vec(0, -3)) }, { duration: 0.4, yoyo: true, repeat: Infinity }));
  heart.on("contactStart", ({ other }) => {
    if (other.label !== "hero" || progress.hearts === HEARTS) return;
    progress.hearts++;
    heart.destroy();
  });
}
