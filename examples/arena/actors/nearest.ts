import type { Entity } from "holm";

/** The closest of `others` to `entity`, if any is within `range`. */
export function nearest<Other extends Entity>(entity: Entity, others: Other[], range = Infinity): Other | undefined {
  let closest: Other | undefined;
  for (const other of others) {
    const distance = entity.position.distanceTo(other.position);
    if (other !== entity && distance < range) [closest, range] = [other, distance];
  }
  return closest;
}
