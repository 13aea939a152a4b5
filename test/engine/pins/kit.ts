import { defineGame, rect, Sketch, vec } from "holm";

export const BOX = rect(-5, -5, 10, 10);

/** A pin is a small game, and the input that it gets at some ticks, counted from 1. */
export function pin(scenes, { input = {}, ticks = 120, ...options } = {}) {
  const game = defineGame({
    width: 160,
    height: 120,
    background: "#123",
    scenes: typeof scenes === "function" ? { play: scenes } : scenes,
    ...options,
  });
  return { game, input, ticks };
}

/** Adds an entity that is drawn as its collider. */
export function thing(scene, x, y, collider, options = {}) {
  const color = options.body ? "orange" : options.solid ? "gray" : "teal";
  return scene.add({ position: vec(x, y), collider, graphic: new Sketch(collider, color), ...options });
}

export function floor(scene) {
  return thing(scene, 0, 110, rect(-400, 0, 960, 20), { solid: true, label: "floor" });
}

/** Walls round the screen. */
export function room(scene) {
  floor(scene);
  thing(scene, 0, 0, rect(-20, -400, 22, 510), { solid: true, label: "wall" });
  thing(scene, 158, 0, rect(0, -400, 20, 510), { solid: true, label: "wall" });
}

/** Gives a function whose arguments go into the checksum, so that the order and the contents of events are pinned. */
export function journal(scene) {
  const entries = [];
  scene.watch(() => entries);
  return (...values) => void entries.push(...values);
}

/** Puts an entity's contacts and crushes, and the ground under it, into the checksum. */
export function watchContacts(scene, note, entity) {
  for (const name of ["contactStart", "contactEnd"])
    entity.on(name, ({ other, normal }) => note(name, entity.id, other.id, normal));
  entity.on("crush", ({ other }) => note("crush", entity.id, other.id));
  scene.watch(() => entity.body?.ground ?? null);
  return entity;
}
