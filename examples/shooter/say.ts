import { type Entity, Group, Label, Matrix, type TextStyle, tween, vec } from "holm";
import { COLORS, type Stage, WIDTH } from "./setup.ts";

/** Drops a line of text, with a shadow, into the middle of the screen at a height. */
export function say(scene: Stage, text: string, y: number, style: TextStyle = {}): Entity {
  const matrix = Matrix.identity.moved(vec(0, (style.size ?? 10) / 10));
  const shadow = new Group([new Label(text, { ...style, color: COLORS.night })], { matrix });
  const graphic = new Group([shadow, new Label(text, { color: COLORS.white, ...style })]);
  const line = scene.add({ label: text, layer: scene.hud, position: vec(WIDTH / 2, y - 12), graphic, opacity: 0 });
  line.run(tween(line, { position: vec(WIDTH / 2, y), opacity: 1 }, { duration: 0.3, ease: "quad-out" }));
  return line;
}
