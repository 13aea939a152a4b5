import { defineEvent, type Entity, Sprite, type Vec } from "holm";
import { BOLT, SPIT } from "./art.ts";
import { COLORS, type Stage } from "./setup.ts";
import { sparks } from "./sparks.ts";

/** Tells the hero or an alien that it has been hit, and which way the blow was going. */
export const hit = defineEvent<Vec>("hit");

/** Fires a shot that flies until it meets the other side or a wall. */
export function shoot(scene: Stage, { label, position }: Entity, velocity: Vec): void {
  const graphic = new Sprite(label === "hero" ? BOLT : SPIT);
  const shot = scene.add({ label: "shot", position, velocity, rotation: velocity.angle, graphic });
  const filter = { ignoreLabel: [label, "edge"] };
  scene.after(240 / velocity.length, () => shot.destroy());
  shot.on("tick", () => {
    const other = scene.world.firstHit(shot.position, filter)?.data;
    if (!other) return;
    other.emit(hit, velocity.unit);
    scene.emit(sparks, { at: shot.position, count: 4, tint: COLORS.cyan });
    shot.destroy();
  });
}
