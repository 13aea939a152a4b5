// What compiled before `scene.add` had types and no longer can, each with the cure that docs/upgrading.md gives.

import { type Entity, Label, type Picture, type Scene, Sprite, type TileMap } from "holm";

declare const scene: Scene, picture: Picture, map: TileMap;
declare function heal(stats: { hp: number; mana: number }): void;

const addHero = () => scene.add({ graphic: new Sprite(picture), data: { hp: 3 } });

export function refused(): void {
  const hero = addHero();
  // @ts-expect-error
  hero.data.hp = "x";
  // @ts-expect-error
  hero.data.hp === "x";
  // @ts-expect-error
  delete hero.data.hp;
  // @ts-expect-error
  heal(hero.data);
  let look = hero.graphic;
  // @ts-expect-error
  look = new Label("");
  if (hero.graphic instanceof Sprite) look = hero.graphic;
  // @ts-expect-error
  else if (hero.graphic instanceof Label) look.bounds;
}

export function cured(): void {
  const hero: Entity = addHero();
  hero.data.hp = "x";
  hero.data.hp === "x";
  delete hero.data.hp;
  heal(hero.data);
  let look = hero.graphic;
  look = new Label("");
  if (hero.graphic instanceof Sprite) look = hero.graphic;
  else if (hero.graphic instanceof Label) look.bounds;
}

// @ts-expect-error
export const earlier: "orthogonal" | "isometric" | "staggered" | "hexagonal" = map.orientation;
export const orientation: TileMap["orientation"] = map.orientation;
