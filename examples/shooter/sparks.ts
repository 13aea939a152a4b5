import { defineEvent, Particles, type Vec } from "holm";
import type { Stage } from "./setup.ts";

/** Emit this on a scene to throw some sparks. */
export const sparks = defineEvent<{ at: Vec; count: number; tint: string }>("sparks");

export function addSparks(scene: Stage): void {
  const graphic = new Particles({ speed: [20, 150], life: [0.2, 0.6], drag: 5, size: [3, 0] });
  scene.add({ graphic, z: 1 });
  scene.on(sparks, ({ at, count, tint }) => graphic.burst(count, at, { tint }));
}
