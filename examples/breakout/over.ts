import { fade, Label, type SceneDefinition, type TextStyle, tween, vec } from "holm";
import { COLORS } from "./levels.ts";
import { addSky, type Progress, type setup, WIDTH } from "./setup.ts";

export const over: SceneDefinition<typeof setup, Progress> = {
  start(scene) {
    const { score, lives } = scene.data;
    const best = scene.saves.get("best");
    scene.saves.set("best", Math.max(score, best));
    addSky(scene);
    const say = (text: string, y: number, style: TextStyle = {}) =>
      scene.add({ position: vec(WIDTH / 2, y), graphic: new Label(text, style) });
    say(lives > 0 ? "You win!" : "Game over", 110, { size: 40, color: lives > 0 ? COLORS[3] : COLORS[0] });
    say(`Score ${score}`, 165, { size: 20 });
    say(score > best ? "★ A new best ★" : `Best ${best}`, 192, { color: COLORS[2] });
    const prompt = say("Space or a click to play again", 250);
    prompt.run(tween(prompt, { opacity: 0.3 }, { duration: 0.7, yoyo: true, repeat: Infinity, ease: "sine-in-out" }));
    scene.on("actionDown", ({ action }) => action === "serve" && scene.end());
  },
  end: () => ({ next: "play", transition: fade(0.4) }),
};
