import { defineEvent, Particles, type Vec } from "holm";
import type { Stage } from "./setup.ts";

/** Emit this on a scene for a cloud of dust, or with a tint, of sparks. */
export const puff = defineEvent<{ at: Vec; count: number; tint?: string }>("puff");

export function addPuffs(scene: Stage): void {
  const graphic = new Particles({ speed: [10, 40], life: [0.25, 0.5], drag: 4, gravity: -30, size: [3, 2, 1] });
  scene.add({ graphic });
  scene.on(puff, ({ at, count, tint }) => graphic.burst(count, at, tint ? { tint, speed: [40, 90] } : {}));
}
