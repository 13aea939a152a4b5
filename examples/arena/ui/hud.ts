import { drawText, type Entity, Label, rect, type Target, tween, vec } from "holm";
import type { Hero } from "../actors/hero.ts";
import { ART } from "../art.ts";
import { COLORS, type Member, SEAT_COLORS, type Stage } from "../setup.ts";
import { GARDEN } from "../world/scenery.ts";
import { WAVES } from "../world/waves.ts";
import { OUTLINED } from "./theme.ts";

const RADAR_SCALE = 1 / 20;

/** Draws a player's hearts, dash, score and radar in their `area`, which changes as others come and go. */
export function addHud(scene: Stage, player: Member, { data }: Hero): void {
  player.hud.on("draw", (target) => {
    const { width, height } = player.area;
    target.stroke(rect(0, 0, width, height), COLORS.night, { width: 2 });
    for (let i = 0; i < data.hearts; i++) {
      target.drawPicture(ART.heart, 4 + 9 * i, 4, { tint: i < data.health ? "white" : "#404070" });
    }
    const charge = Math.min(data.sinceDash / data.dashDelay, 1);
    target.fill(rect(4, 14, 37, 4), COLORS.night);
    target.fill(rect(5, 15, 35 * charge, 2), charge < 1 ? COLORS.mist : SEAT_COLORS[player.seat]);
    drawText(target, `${data.card.score}`, 5, 20, { ...OUTLINED, anchor: "top-left" });

    const { wave, embers } = scene.state;
    const progress = [...Array(embers).fill({ picture: ART.ember }), ` Wave ${wave}/${WAVES.length}`];
    drawText(target, progress, width - 44, 4, { ...OUTLINED, anchor: "top-right" });
    drawRadar(scene, target, width - 40, 4);
  });
}

function drawRadar(scene: Stage, target: Target, left: number, top: number): void {
  function dot({ position }: Entity, size: number, color: string): void {
    const { x, y } = position.scaled(RADAR_SCALE).floored();
    target.fill(rect(left + x, top + y, size, size), color);
  }
  target.fill(rect(left, top, GARDEN.width * RADAR_SCALE, GARDEN.height * RADAR_SCALE), COLORS.night, { opacity: 0.7 });
  for (const monster of scene.findAll("monster")) dot(monster, 1, COLORS.white);
  for (const hero of scene.findAll("hero")) dot(hero, 2, SEAT_COLORS[hero.data.seat]);
}

/** Shows everybody a line of news for a moment, in place of the last. */
export function announce(scene: Stage, news: string): void {
  scene.find("news")?.destroy();
  const graphic = new Label(news, { ...OUTLINED, size: 20, color: COLORS.gold });
  const banner = scene.add({ label: "news", position: vec(scene.width / 2, 44), graphic, layer: scene.hud });
  banner.run(tween(banner, { opacity: 0 }, { delay: 1.6, duration: 0.4 }));
}
