import { drawText, fade, until } from "holm";
import { physicsOf } from "holm/physics";
import { INK } from "./art.ts";
import { addLevel, LEVELS } from "./levels.ts";
import { award } from "./pieces.ts";
import { HEIGHT, type Stage, WIDTH } from "./setup.ts";
import { addSling, SLING } from "./sling.ts";

const SPARE_SHOT_POINTS = 1000;

export function play(scene: Stage): void {
  const { state } = scene;
  const { level } = state;
  const { name, shots } = LEVELS[level];
  state.score = state.banked;
  addLevel(scene, level);
  const sling = addSling(scene, shots);
  const isWon = () => !scene.find("imp");
  const isStill = () => physicsOf(scene).bodies.every((body) => !body.isAwake);

  scene.run(function* () {
    yield until(() => isWon() || sling.shots === 0);
    // A tower that is still falling may yet win the level, but a boulder can swing for a long time.
    const deadline = scene.time + 7;
    yield until(() => isWon() || isStill() || scene.time > deadline);
    if (isWon() && sling.shots > 0) award(scene, SPARE_SHOT_POINTS * sling.shots, SLING);
    sling.shots = 0;
    sling.isLoaded = false;
    yield 1.5;
    scene.push("result", { data: { isWon: isWon() } });
  });

  scene.on("actionDown", ({ action }) => action === "restart" && scene.end({ transition: fade(0.3) }));
  scene.hud.on("draw", (target) => {
    drawText(target, `${level + 1}. ${name}`, 10, 8, { color: INK });
    drawText(target, `Score ${state.score}`, WIDTH - 10, 8, { color: INK, anchor: "top-right" });
    if (sling.shots < shots) return;
    const hint = "Drag back and let go, or use the arrows and Space";
    drawText(target, hint, WIDTH / 2, HEIGHT - 12, { size: 11, anchor: "center" });
  });
}
