import type { MapObject } from "holm";
import type { Stage } from "../setup.ts";

/** Calls back when the hero steps into the object's rectangle. */
export function addDoor(scene: Stage, { bounds }: MapObject, onEnter: () => void): void {
  const door = scene.add({ label: "door", collider: bounds });
  door.on("contactStart", ({ other }) => {
    if (other.label === "hero") onEnter();
  });
}
