import { circle, Label, type Lighting, Sprite, sin, vec } from "holm";
import { ART, heroPicture } from "../art.ts";
import { COLORS, type Member, SEAT_COLORS, type Stage } from "../setup.ts";
import type { Hero } from "./hero.ts";

/** Gives a hero a sprite, a lantern and a name. They are children, so online they are drawn where the hero is predicted. */
export function dressHero(scene: Stage, lights: Lighting, player: Member, hero: Hero): void {
  const { data } = hero;
  const color = SEAT_COLORS[player.seat];
  const [standing, fallen] = [new Sprite(heroPicture(data.card.role, player.seat)), new Sprite(ART.grave)];
  const figure = scene.add({ graphic: standing });
  figure.attachTo(hero, vec(0, -2));
  lights.add({ radius: 95, color: "#ffe9c8", castsShadows: false }).attachTo(hero, vec(0, 0));

  const name = new Label("", { color, outline: { color: COLORS.night } });
  scene.add({ graphic: name, z: 2 }).attachTo(hero, vec(0, -21));
  // A profile comes from another machine, so it could hold anything.
  if (player.profile.hasWon === true) scene.add({ graphic: new Sprite(ART.crown), z: 1 }).attachTo(figure, vec(0, -9));

  hero.graphic = {
    draw(target) {
      if (data.health > 0) return;
      target.stroke(circle(0, 0, 26), color, { dash: [4, 4], dashOffset: scene.time * 8 });
      target.fill(circle(0, 0, 26 * data.revival), color, { opacity: 0.4 });
    },
  };

  hero.on("tick", () => {
    const isBlinking = scene.time < data.safeUntil && sin(scene.time * 40) > 0;
    figure.graphic = data.health > 0 ? standing : fallen;
    figure.opacity = data.isAway || isBlinking ? 0.4 : 1;
    figure.rotation = hero.velocity.length > 0 ? 0.14 * sin(scene.time * 18) : 0;
    if (data.isAway) name.text = `${player.name} (away)`;
    else name.text = data.health > 0 ? player.name : "Help!";
  });
}
