import { fade, Gradient, Sprite, Vec, vec } from "holm";
import { addUi, button, column, text } from "holm/ui";
import { ART, heroPicture } from "../art.ts";
import { COLORS, type Stage } from "../setup.ts";
import { applyTheme, OUTLINED } from "../ui/theme.ts";
import { addGarden } from "../world/garden.ts";
import { GARDEN } from "../world/scenery.ts";

export function title(scene: Stage): void {
  applyTheme(scene);
  addGarden(scene);
  scene.camera.zoom = 2;
  const heroes = (["Ranger", "Knight", "Witch", "Ranger"] as const).map(heroPicture);
  for (const [index, picture] of [ART.boar, ART.slime, ...heroes, ART.bat, ART.toadstool].entries()) {
    const x = [-104, -82, -38, -21, 21, 38, 82, 104][index];
    scene.add({ position: GARDEN.center.add(vec(x, index % 2 ? 6 : -4)), graphic: new Sprite(picture) });
  }

  const color = Gradient.linear(Vec.zero, vec(0, 70), [COLORS.white, COLORS.gold]);
  addUi(scene, text("NIGHT WATCH", { ...OUTLINED, size: 50, color }), { anchor: "top", margin: 28 });
  const menu = [
    button("Play", () => scene.goTo("camp", { transition: fade(0.3) }), { width: 90, alignSelf: "center" }),
    text(`For one to four players. Best score: ${scene.saves.get("best")}`, { ...OUTLINED, align: "center" }),
  ];
  addUi(scene, column(menu, { gap: 8 }), { anchor: "bottom", margin: 36 });
}
