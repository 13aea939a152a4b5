import { Gradient, Label, rect, Sketch, vec } from "holm";
import type { Stage } from "../setup.ts";
import { COLORS } from "./theme.ts";

/** Large words at the top of the screen, on a shade that sets them off from the town. */
export function addHeading(scene: Stage, words: string, subtitle = ""): void {
  const { width, hud } = scene;
  const shade = Gradient.linear(vec(0, 16), vec(0, 76), [`${COLORS.night}e0`, `${COLORS.night}00`]);
  const outline = { color: COLORS.night };
  const heading = new Label(words, {
    size: 30,
    color: COLORS.gold,
    shadow: { color: "#93363f", offset: vec(0, 2) },
  });
  scene.add({ graphic: new Sketch(rect(0, 0, width, 76), shade), layer: hud });
  scene.add({ position: vec(width / 2, 24), graphic: heading, layer: hud });
  scene.add({
    position: vec(width / 2, 48),
    graphic: new Label(subtitle, { color: COLORS.text, outline }),
    layer: hud,
  });
}
