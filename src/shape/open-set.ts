// The open set of a search is a binary heap in an array, with the lowest estimate first.

interface Ranked {
  readonly estimate: number;
}

export function push<Node extends Ranked>(heap: Node[], node: Node): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].estimate > node.estimate; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = node;
}

export function pop<Node extends Ranked>(heap: Node[]): Node | undefined {
  const [first] = heap;
  const last = heap.pop();
  if (!last || heap.length === 0) return last;
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (heap[child + 1]?.estimate < heap[child].estimate) child++;
    if (heap[child].estimate >= last.estimate) break;
    heap[at] = heap[child];
  }
  heap[at] = last;
  return first;
}
