import { fade, tween, vec } from "holm";
import { addUi, button, say } from "holm/ui";
import { FEET } from "../actors/hero.ts";
import { addMoth } from "../actors/moth.ts";
import { addVillager } from "../actors/villager.ts";
import type { Stage } from "../setup.ts";
import { epilogue } from "../story/epilogue.ts";
import { addHeading } from "../ui/heading.ts";
import { applyTheme, COLORS } from "../ui/theme.ts";
import { addNightTown } from "../world/night.ts";

/** Where each villager stands, from the foot of the beacon. */
const CROWD = { maren: vec(30, -6), odo: vec(50, 4), bree: vec(-48, -2), pip: vec(-28, 6) };

export function ending(scene: Stage): void {
  const { assets, state } = scene;
  applyTheme(scene);
  const lights = addNightTown(scene);
  const beacon = scene.get("beacon").position;
  scene.camera.teleport(beacon.add(vec(0, -26)));
  scene.audio.playMusic(assets.townMusic);

  for (const [name, offset] of Object.entries(CROWD)) addVillager(scene, { name, position: beacon.add(offset) });
  scene.add({ position: beacon.add(vec(0, 14)), graphic: assets.hero.animation("stand-up", { anchor: FEET }) });
  if (state.bag.includes("flame")) addMoth(scene, beacon.add(vec(56, -8)));
  scene.add({ position: beacon.add(vec(0, -58)), graphic: assets.fire.animation("burn"), z: 1 });
  const glow = lights.add({ position: beacon.add(vec(0, -30)), radius: 20, intensity: 1.3, color: COLORS.firelight });

  scene.run(function* () {
    yield tween(glow.graphic, { radius: 130 }, { duration: 2.5, ease: "quad-out" });
    for (const line of epilogue(state)) yield say(scene, line, { lines: 2 });
    addHeading(scene, "The End");
    const back = button("Back to the title", () => scene.goTo("title", { transition: fade(1) }));
    addUi(scene, back, { anchor: "bottom", margin: 12 });
  });
}
