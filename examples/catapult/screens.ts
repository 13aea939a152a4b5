import { fade, Label, rect, Sketch, vec } from "holm";
import { INK } from "./art.ts";
import { addLevel, LEVELS } from "./levels.ts";
import { HEIGHT, SOUNDS, type Stage, WIDTH } from "./setup.ts";

export function title(scene: Stage): void {
  Object.assign(scene.state, { level: 0, score: 0, banked: 0 });
  addLevel(scene, LEVELS.length - 1);
  addMenu(scene, 125, "Catapult", "Topple the imps' towers", "play");
}

/** This is pushed over the level, which stays in view. */
export function result(scene: Stage<{ isWon: boolean }>): void {
  const { state } = scene;
  const { isWon } = scene.data;
  const isLast = isWon && state.level === LEVELS.length - 1;
  scene.saves.set("best", Math.max(state.score, scene.saves.get("best")));
  scene.audio.play(isWon ? SOUNDS.won : SOUNDS.lost);
  scene.add({ graphic: new Sketch(rect(0, 0, WIDTH, HEIGHT), `${INK}90`) });
  const heading = isLast ? "You win!" : isWon ? "Toppled!" : "Out of shots";
  addMenu(scene, WIDTH / 2, heading, `Score ${state.score}`, isLast ? "title" : "play");
  if (isWon && !isLast) Object.assign(state, { level: state.level + 1, banked: state.score });
}

function addMenu(scene: Stage, x: number, heading: string, detail: string, next: string): void {
  const say = (text: string, y: number, size: number, color = "white") =>
    scene.add({ position: vec(x, y), graphic: new Label(text, { size, color, outline: { color: INK, width: 2 } }) });
  say(heading, 100, 42, "#ffe066");
  say(detail, 142, 15);
  say(`Best ${scene.saves.get("best")}`, 164, 12);
  say("Click, or press Space", 205, 12);
  const goOn = () => scene.goTo(next, { transition: fade(0.4) });
  scene.on("click", goOn);
  scene.on("actionDown", ({ action }) => action === "shoot" && goOn());
}
