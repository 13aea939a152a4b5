import { button, text } from "holm/ui";
import { showMenu } from "./menu.ts";
import { COLORS, type Stage } from "./setup.ts";

export function pause(scene: Stage): void {
  const resume = (): void => scene.end();
  const menu = [text("PAUSED", { size: 30, color: COLORS.cyan }), button("Resume", resume)];
  showMenu(scene, 60, menu, { modal: true, onCancel: resume, controls: { cancel: scene.input.binding("pause") } });
}
