import { rect, type SceneDefinition, Sketch } from "holm";
import { say } from "./say.ts";
import { COLORS, HEIGHT, type setup, WIDTH } from "./setup.ts";

export const pause: SceneDefinition<typeof setup> = {
  start(scene) {
    scene.add({ graphic: new Sketch(rect(0, 0, WIDTH, HEIGHT), { fill: `${COLORS.night}b0` }) });
    say(scene, "PAUSED", 80, { size: 30, color: COLORS.cyan });
    say(scene, "P to go on", 135);
    scene.on("actionDown", () => scene.end());
  },
};
