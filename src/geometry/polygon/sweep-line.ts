/** Stands for no side at all. */
export const NONE = -1;

/**
 * The sides that a sweep line cuts, in order along it. Each has a slot, which a later side may take over.
 * It is a treap, to find a place in logarithmic time, threaded by a list, to find neighbours at once.
 */
export class SweepLine {
  /** For each slot, the slot before it along the line. */
  readonly before: Int32Array;
  /** For each slot, the slot after it. */
  readonly after: Int32Array;
  // A slot's children are at twice its number and at the index after that.
  readonly #children: Int32Array;
  readonly #parents: Int32Array;
  #root = NONE;

  constructor(slots: number) {
    this.before = new Int32Array(slots);
    this.after = new Int32Array(slots);
    this.#children = new Int32Array(2 * slots).fill(NONE);
    this.#parents = new Int32Array(slots);
  }

  /** Puts in a slot that has not been used, after exactly those for which `follows` is true. */
  insert(slot: number, follows: (other: number) => boolean): void {
    let before = NONE;
    let after = NONE;
    let parent = NONE;
    let branch = 0;
    for (let node = this.#root; node !== NONE; node = this.#children[2 * node + branch]) {
      parent = node;
      branch = follows(node) ? 1 : 0;
      if (branch === 1) before = node;
      else after = node;
    }
    this.#attach(slot, parent, branch);
    this.#link(before, slot);
    this.#link(slot, after);
    while (slot !== this.#root && priority(slot) > priority(this.#parents[slot])) this.#raise(slot);
  }

  /** Takes a slot out. Its own entries in `before` and `after` stay as they were. */
  remove(slot: number): void {
    let low = this.#children[2 * slot];
    let high = this.#children[2 * slot + 1];
    while (low !== NONE && high !== NONE) {
      this.#raise(priority(low) > priority(high) ? low : high);
      low = this.#children[2 * slot];
      high = this.#children[2 * slot + 1];
    }
    this.#attach(low === NONE ? high : low, this.#parents[slot], this.#branchOf(slot));
    this.#link(this.before[slot], this.after[slot]);
  }

  /** Rotates a node into its parent's place. */
  #raise(node: number): void {
    const parent = this.#parents[node];
    const branch = this.#branchOf(node);
    this.#attach(node, this.#parents[parent], this.#branchOf(parent));
    this.#attach(this.#children[2 * node + 1 - branch], parent, branch);
    this.#attach(parent, node, 1 - branch);
  }

  #branchOf(node: number): number {
    return node !== this.#root && this.#children[2 * this.#parents[node] + 1] === node ? 1 : 0;
  }

  #attach(node: number, parent: number, branch: number): void {
    if (parent === NONE) this.#root = node;
    else this.#children[2 * parent + branch] = node;
    if (node !== NONE) this.#parents[node] = parent;
  }

  #link(first: number, second: number): void {
    if (first !== NONE) this.after[first] = second;
    if (second !== NONE) this.before[second] = first;
  }
}

/** A hash serves as the random number that balances the tree, so every run is the same. */
function priority(slot: number): number {
  const mixed = Math.imul(slot + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 2;
}
