import { type Entity, tween, type Vec, vec } from "holm";
import type { Stage } from "../setup.ts";

/** The moth hovers over a point on the ground. */
export function addMoth(scene: Stage, position: Vec): Entity {
  const moth = scene.add({ label: "moth", position });
  const wings = scene.add({ graphic: scene.assets.moth.animation("fly"), z: 1 });
  wings.attachTo(moth, vec(0, -44));
  wings.run(
    tween(wings, { offset: vec(0, -40) }, { duration: 0.8, ease: "sine-in-out", yoyo: true, repeat: Infinity }),
  );
  return moth;
}
