import { type Entity, Label, tween, vec } from "holm";
import type { Stage } from "../setup.ts";
import { COLORS } from "../ui/theme.ts";

const STOP_SECONDS = 0.07;

/** Makes a blow felt: the victim flashes, the game stops for a moment, and the damage floats up. */
export function showHit(scene: Stage, victim: Entity, damage: number, color: string): void {
  victim.flash = "white";
  victim.after(0.08, () => (victim.flash = null));

  scene.timeScale = 0;
  scene.after(STOP_SECONDS, () => (scene.timeScale = 1), { ignoreTimeScale: true });
  scene.camera.shake(2, 0.15);

  // The number is on the HUD, so that the dark does not dim it.
  const position = scene.camera.toScreen(victim.position).add(vec(0, -20));
  const graphic = new Label(`${damage}`, { color, weight: 700, outline: { color: COLORS.night } });
  const number = scene.add({ label: "damage", position, graphic, layer: scene.hud });
  number.run(function* () {
    yield tween(number, { position: position.add(vec(0, -12)) }, { duration: 0.5, ease: "quad-out" });
    number.destroy();
  });
}
