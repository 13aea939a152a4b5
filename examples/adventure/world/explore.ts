import { addTouchControls, type Entity, type Picture, type Scene, type TileMap, type TouchControls, Vec } from "holm";
import { addHero } from "../actors/hero.ts";
import { saveGame } from "../saving.ts";
import type { Arrival, setup } from "../setup.ts";
import type { Place } from "../state.ts";
import { addHud } from "../ui/hud.ts";
import { addMinimap } from "../ui/minimap.ts";
import { applyTheme, COLORS } from "../ui/theme.ts";

/** What the town and the cave share: the hero, the HUD, touch controls, the way to the menu, and a save on arrival. */
export function explore(
  scene: Scene<typeof setup, Arrival>,
  place: Place,
  map: TileMap,
  minimap: Picture,
): { hero: Entity; touch: TouchControls } {
  const { at } = scene.data;
  const hero = addHero(scene, at instanceof Vec ? at : map.findObjects(at)[0].position);
  scene.camera.follow(hero);

  applyTheme(scene);
  addHud(scene);
  const touch = addTouchControls(scene, {
    stick: { x: "x", y: "y" },
    buttons: { attack: "Sword", use: "Talk" },
    color: COLORS.text,
  });
  addMinimap(scene, map, minimap, hero);
  scene.on("actionDown", ({ action }) => {
    if (action === "menu") scene.push("pause");
  });

  scene.state.place = place;
  scene.state.position = hero.position;
  saveGame(scene);
  scene.on("tick", () => {
    scene.state.position = hero.position;
  });
  return { hero, touch };
}
