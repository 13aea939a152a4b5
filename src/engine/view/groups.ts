// Which entities are drawn together as a group, and in what order.

import type { Entity } from "../scene/entity.ts";
import type { DrawList } from "./draw-list.ts";

/** The nearest ancestor that draws this entity as one of its members, or `null` if its layer draws it. */
export function groupOf(entity: Entity): Entity | null {
  const { layer } = entity;
  for (let each = entity.parent; each?.layer === layer; each = each.parent) if (each.group) return each;
  return null;
}

/** The entities that a group draws, from back to front. A member that is a group draws its own members. */
export function membersOf(group: Entity): Entity[] {
  const members: Entity[] = [];
  const addChildren = (parent: Entity): void => {
    for (const child of parent.children) {
      if (child.layer !== group.layer) continue;
      members.push(child);
      if (!child.group) addChildren(child);
    }
  };
  addChildren(group);
  return members.sort(compareMembers);
}

/** Negative if `a` is drawn before `b`. Both are in the layer that `list` is of. */
export function compareDrawn(a: Entity, b: Entity, list: DrawList): number {
  const [pathA, pathB] = [pathTo(a), pathTo(b)];
  let depth = 0;
  while (depth < pathA.length && pathA[depth] === pathB[depth]) depth++;
  const [first, second] = [pathA.at(depth), pathB.at(depth)];
  if (first && second) return depth === 0 ? list.compare(first, second) : compareMembers(first, second);
  // One of the two is a group that holds the other.
  if (first) return first.z < 0 ? -1 : 1;
  return second && second.z >= 0 ? -1 : +!!second;
}

function compareMembers(a: Entity, b: Entity): number {
  return a.z - b.z || a.id - b.id;
}

/** The groups that an entity is in, from the outermost, and then the entity itself. */
function pathTo(entity: Entity): Entity[] {
  const group = groupOf(entity);
  return group ? [...pathTo(group), entity] : [entity];
}
