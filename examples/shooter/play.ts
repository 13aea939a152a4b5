import {
  addTouchControls,
  type Entity,
  fade,
  Label,
  rect,
  type SceneDefinition,
  Sprite,
  tween,
  until,
  type Vec,
  vec,
} from "holm";
import { addUi, row, text } from "holm/ui";
import { addAlien, kill } from "./alien.ts";
import { HEART } from "./art.ts";
import { addDeck, DECK, HATCHES } from "./deck.ts";
import { addHero } from "./hero.ts";
import { showMenu } from "./menu.ts";
import { COLORS, type Progress, type Stage, type setup, WIDTH } from "./setup.ts";
import { addSky } from "./sky.ts";
import { SOUNDS } from "./sounds.ts";
import { addSparks } from "./sparks.ts";

const HEARTS = 5;
const MOST_ALIENS = 30;

export const play: SceneDefinition<typeof setup> = {
  start(scene) {
    const progress: Progress = { wave: 0, score: 0, hearts: HEARTS };
    addSky(scene);
    addDeck(scene);
    addSparks(scene);
    const hero = addHero(scene, progress);
    scene.camera.bounds = DECK;
    scene.camera.follow(hero, { smoothing: 0.15 });

    scene.on(kill, ({ position, points }) => {
      progress.score += points;
      const label = scene.add({ position, z: 2, velocity: vec(0, -30), graphic: new Label(`+${points}`) });
      scene.after(0.5, () => label.destroy());
      if (scene.random.chance(0.04)) dropHeart(scene, position, hero, progress);
    });

    // The hero runs the waves, so that they end when it does.
    hero.run(function* () {
      for (;;) {
        const style = { size: 20, color: COLORS.gold, shadow: { color: COLORS.night, offset: vec(0, 2) } };
        const banner = showMenu(scene, 38, [text(`WAVE ${++progress.wave}`, style)]);
        scene.run(tween(banner, { opacity: 0 }, { delay: 1.2, duration: 0.4 }));
        scene.after(1.6, () => banner.close());
        scene.audio.play(SOUNDS.wave);
        yield 1;
        for (let i = 0; i < 4 + 4 * progress.wave; i++) {
          yield until(() => scene.findAll("alien").length < MOST_ALIENS);
          const hatches = HATCHES.filter((hatch) => hatch.distanceTo(hero.position) > 80);
          addAlien(scene, scene.random.pick(hatches), hero, progress.wave);
          yield 0.15 + 0.5 / progress.wave;
        }
        yield until(() => !scene.find("alien"));
      }
    });

    hero.on("destroy", () => {
      scene.timeScale = 0.3;
      scene.after(0.4, () => scene.goTo("over", { data: progress, transition: fade(0.6) }));
    });
    const pause = (): void => {
      if (!hero.isDestroyed) scene.push("pause");
    };
    scene.on("actionDown", ({ action }) => action === "pause" && pause());
    scene.on("blur", pause);
    scene.watch(() => progress);
    addHud(scene, progress);
    addTouchControls(scene, {
      stick: { x: "moveX", y: "moveY" },
      rightStick: { x: "aimX", y: "aimY" },
      buttons: { pause: { label: "II", position: vec(WIDTH - 18, 40), size: 24 } },
      color: COLORS.cyan,
    });
  },
};

function addHud(scene: Stage, progress: Progress): void {
  // The strip is not a panel, which would keep clicks from the gun.
  scene.hud.on("draw", (target) => target.fill(rect(0, 0, WIDTH, 22), `${COLORS.night}c0`));
  const heart = (i: number) => ({ picture: HEART, height: 14, tint: i < progress.hearts ? "white" : "#fff4" });
  const hearts = text(() => Array.from({ length: HEARTS }, (_, i) => heart(i)), { grow: 1 });
  const score = text(() => `${progress.score}`, { size: 20, color: COLORS.white });
  addUi(scene, row([hearts, score], { padding: { left: 6, right: 6 } }), { anchor: "top", fill: "width", margin: 0 });
}

function dropHeart(scene: Stage, position: Vec, hero: Entity, progress: Progress): void {
  const heart = scene.add({ position, graphic: new Sprite(HEART) });
  heart.run(tween(heart, { position: position.add(vec(0, -3)) }, { duration: 0.4, yoyo: true, repeat: Infinity }));
  hero.run(function* () {
    yield until(() => progress.hearts < HEARTS && hero.position.distanceTo(position) < 12);
    progress.hearts++;
    scene.audio.play(SOUNDS.heart, { at: position });
    heart.destroy();
  });
}
