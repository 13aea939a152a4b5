/** The slot number that means "no side". */
export const NONE = -1;

/**
 * The sides that a sweep line crosses, in order along the line. Each side has a numbered slot, which the next side of
 * its ring may take over. The slots form a treap, to find a position in logarithmic time, and also a linked list, to
 * find neighbours in constant time.
 */
export class SweepLine {
  /** For each slot, the slot before it along the line. */
  readonly before: Int32Array;
  /** For each slot, the slot after it. */
  readonly after: Int32Array;
  // The children of slot n are at the indices 2n and 2n + 1.
  readonly #children: Int32Array;
  readonly #parents: Int32Array;
  #root = NONE;

  constructor(slots: number) {
    this.before = new Int32Array(slots);
    this.after = new Int32Array(slots);
    this.#children = new Int32Array(2 * slots).fill(NONE);
    this.#parents = new Int32Array(slots);
  }

  /** Inserts a slot that has never been used, after exactly those slots for which `follows` is true. */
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
    while (slot !== this.#root && priority(slot) > priority(this.#parents[slot])) this.#rotateUp(slot);
  }

  /** Removes a slot. Its own entries in `before` and `after` are left as they were. */
  remove(slot: number): void {
    let low = this.#children[2 * slot];
    let high = this.#children[2 * slot + 1];
    while (low !== NONE && high !== NONE) {
      this.#rotateUp(priority(low) > priority(high) ? low : high);
      low = this.#children[2 * slot];
      high = this.#children[2 * slot + 1];
    }
    this.#attach(low === NONE ? high : low, this.#parents[slot], this.#branchOf(slot));
    this.#link(this.before[slot], this.after[slot]);
  }

  /** Rotates a node into its parent's place. */
  #rotateUp(node: number): void {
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

/** A slot's priority in the treap. It is a hash rather than a random number, so every run is the same. */
function priority(slot: number): number {
  const mixed = Math.imul(slot + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 2;
}
