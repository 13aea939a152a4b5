import { tween, vec } from "holm";
import { addUi, type Children, column, type Ui, type UiOptions } from "holm/ui";
import { COLORS, type Stage } from "./setup.ts";

const { white: text, cyan: accent, dusk: button, slate: buttonHover, steel: border, night } = COLORS;
const theme = { radius: 0, colors: { text, accent, button, buttonHover, border, backdrop: `${night}b0` } };

/** Drops a centred column of widgets into the screen, with its top at a height. */
export function showMenu(scene: Stage, top: number, widgets: Children, options: UiOptions = {}): Ui {
  const ui = addUi(scene, column(widgets, { align: "center", gap: 6 }), {
    theme,
    anchor: "top",
    margin: 0,
    ...options,
  });
  [ui.offset, ui.opacity] = [vec(0, top - 12), 0];
  scene.run(tween(ui, { offset: vec(0, top), opacity: 1 }, { duration: 0.3, ease: "quad-out" }));
  return ui;
}
