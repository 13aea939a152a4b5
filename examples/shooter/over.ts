import { type SceneDefinition, vec, wipe } from "holm";
import { say } from "./say.ts";
import { COLORS, type Progress, type setup } from "./setup.ts";
import { addSky } from "./sky.ts";

export const over: SceneDefinition<typeof setup, Progress> = {
  start(scene) {
    const { score, wave } = scene.data;
    const best = scene.saves.get("best");
    scene.saves.set("best", Math.max(score, best));
    addSky(scene);
    scene.camera.position = vec(-20, -220);
    scene.run(function* () {
      say(scene, "GAME OVER", 55, { size: 40, color: COLORS.red });
      yield 0.5;
      say(scene, `Score ${score}`, 100, { size: 20 });
      say(scene, `You fell in wave ${wave}`, 122, { color: COLORS.steel });
      yield 0.5;
      say(scene, score > best ? "★ A new best ★" : `Best ${best}`, 140, { color: COLORS.gold });
      say(scene, "Space to play again", 180, { color: COLORS.cyan });
      // Not before now, or a last click in the fight would skip this screen.
      scene.on("actionDown", ({ action }) => action === "start" && scene.end());
    });
  },
  end: () => ({ next: "play", transition: wipe(0.4) }),
};
