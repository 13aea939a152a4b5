import { Color } from "../../color/color.ts";
import type { Runner } from "../run/runner.ts";
import type { Entity } from "../scene/entity.ts";
import { tintOf } from "../view/tint.ts";
import { Hash } from "./hash.ts";
import { ValueHasher } from "./value-hasher.ts";

/**
 * A hash of a run's state: its random generator, the game's `state`, its scenes with their systems and entities, and what they watch. Stored
 * replays hold these, so what goes in can change only with a new version of the replay format. A system that is added later
 * adds to it only in scenes that have that system.
 */
export function checksum(runner: Runner): string {
  const hash = new Hash();
  const values = new ValueHasher(hash);
  values.add(runner.random);
  if (runner.state) values.add(runner.state);
  for (const scene of runner.scenes) {
    const { systems, entities, watched } = scene.stage;
    hash.text(scene.name);
    hash.numbers(scene.time, scene.timeScale, +scene.paused, entities.size, watched.length);
    for (const system of systems.all) system.hash?.(hash);
    for (const entity of entities) addEntity(hash, values, entity);
    for (const read of watched) values.add(read());
  }
  return `${hash}`;
}

function addEntity(hash: Hash, values: ValueHasher, entity: Entity): void {
  const { id, transform, velocity, scale, z, visible, opacity, body } = entity;
  const tint = tintOf(entity);
  hash.numbers(id, transform.x, transform.y, velocity.x, velocity.y, transform.orientation.rotation, scale.x, scale.y);
  hash.numbers(z, +visible, opacity, tint ? tint.packed >>> 0 : -1, entity.parent?.id ?? 0);
  hash.text(String(entity.label));
  hash.word(entity.solid === "one-way" ? 2 : +!!entity.solid);
  if (entity.compositing) values.add([entity.group, entity.clip, entity.flash && Color.from(entity.flash)]);
  values.add(entity.collider);
  values.add(body);
  values.add(entity.data);
}
