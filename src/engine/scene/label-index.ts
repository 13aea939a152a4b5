import { listOf } from "../../collision/among.ts";
import type { Entity } from "./entity.ts";

/** The entities that have one label. */
interface Group {
  readonly byId: Map<number, Entity>;
  /** A binary min-heap of their ids. It may also hold ids that have left, which are dropped when they reach the top. */
  ids: number[];
}

/** Finds entities by label, in a time that does not depend on how many others the scene has. */
export class LabelIndex {
  readonly #groups = new Map<string, Group>();

  constructor(entities: Iterable<Entity>) {
    for (const entity of entities) this.add(entity);
  }

  add(entity: Entity): void {
    const group: Group = this.#groups.get(entity.label) ?? { byId: new Map(), ids: [] };
    this.#groups.set(entity.label, group);
    group.byId.set(entity.id, entity);
    pushHeap(group.ids, entity.id);
  }

  remove(entity: Entity, label: string): void {
    const group = this.#groups.get(label);
    if (!group?.byId.delete(entity.id)) return;
    if (group.byId.size === 0) this.#groups.delete(label);
    // A sorted list is a heap too.
    else if (group.ids.length > 2 * group.byId.size) group.ids = [...group.byId.keys()].sort((a, b) => a - b);
  }

  /** The entity with the lowest id that has this label or one of these. */
  first(label: string | readonly string[]): Entity | null {
    let first: Entity | null = null;
    for (const { byId, ids } of this.#groupsOf(label)) {
      while (!byId.has(ids[0])) popHeap(ids);
      if (!first || ids[0] < first.id) first = byId.get(ids[0]) ?? null;
    }
    return first;
  }

  /** Every entity that has this label or one of these, in order of id. */
  all(label: string | readonly string[]): Entity[] {
    return this.#groupsOf(label)
      .flatMap(({ byId }) => [...byId.values()])
      .sort((a, b) => a.id - b.id);
  }

  #groupsOf(label: string | readonly string[]): Group[] {
    if (Object(label) === label) return [...new Set(listOf(label))].flatMap((each) => this.#groups.get(each) ?? []);
    const group = this.#groups.get(label as string); // It is not a list.
    return group ? [group] : [];
  }
}

function pushHeap(heap: number[], value: number): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1] > value; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = value;
}

function popHeap(heap: number[]): void {
  const last = heap[heap.length - 1];
  heap.pop();
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1] < heap[child]) child++;
    if (heap[child] >= last) break;
    heap[at] = heap[child];
    at = child;
  }
  if (at < heap.length) heap[at] = last;
}
