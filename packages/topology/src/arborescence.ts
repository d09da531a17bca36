import { DisjointSets } from '@motewise/graph';

const NONE = -1;

/** Skew heaps of arcs, in which a whole heap's keys can be shifted at once. */
class ArcHeaps {
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  /** A root's key; below it, the key less the parent's. */
  readonly key: Float64Array;

  constructor(weights: Float64Array) {
    this.key = weights.slice();
    this.left = new Int32Array(weights.length).fill(NONE);
    this.right = this.left.slice();
  }

  merge(a: number, b: number): number {
    const { left, right, key } = this;
    if (a === NONE || b === NONE) return a === NONE ? b : a;
    const root = key[b] < key[a] ? b : a;
    let other = a + b - root;
    for (let node = root; ;) {
      const next = right[node];
      right[node] = left[node];
      key[other] -= key[node];
      if (next === NONE) {
        left[node] = other;
        return root;
      }
      const lower = key[other] < key[next] ? other : next;
      other += next - lower;
      node = left[node] = lower;
    }
  }

  /** The heap without its root, and with the root's key taken off all others. */
  popAndShift(root: number): number {
    return this.merge(this.left[root], this.right[root]);
  }

  /** The heap without its root. */
  pop(root: number): number {
    const rest = this.popAndShift(root);
    if (rest !== NONE) this.key[rest] += this.key[root];
    return rest;
  }
}

/**
 * For each node but node 0, the arc by which it leaves in the lightest tree that leads to node 0.
 * Edmonds's algorithm in Tarjan's form, O(arcs log arcs). Every node must have a path there.
 */
export function lightestArborescence(
  nodeCount: number,
  from: Int32Array,
  to: Int32Array,
  weights: Float64Array,
): number[] {
  const heaps = new ArcHeaps(weights);
  // Each contracted cycle becomes a further node.
  const [heapOf, chosen, cycleOf, walkOf] = [0, 1, 2, 3].map(() =>
    new Int32Array(2 * nodeCount).fill(NONE),
  );
  const outermost = new DisjointSets(2 * nodeCount);
  for (let arc = from.length - 1; arc >= 0; arc--)
    heapOf[from[arc]] = heaps.merge(heapOf[from[arc]], arc);
  let count = nodeCount;
  walkOf[0] = 0;
  for (let walk = 1; walk < nodeCount; walk++) {
    for (let node = outermost.find(walk); walkOf[node] === NONE;) {
      walkOf[node] = walk;
      let arc = heapOf[node];
      while (outermost.find(to[arc]) === node) arc = heaps.pop(arc);
      chosen[node] = arc;
      heapOf[node] = heaps.popAndShift(arc);
      node = outermost.find(to[arc]);
      if (walkOf[node] !== walk) continue;
      const cycle = count++;
      for (; node !== cycle; node = outermost.find(to[chosen[node]])) {
        heapOf[cycle] = heaps.merge(heapOf[cycle], heapOf[node]);
        cycleOf[node] = cycle;
        outermost.join(cycle, node);
      }
    }
  }

  // A cycle's arc replaces the arcs of the nodes inside it that hold that arc's tail.
  const tree: number[] = [];
  for (let node = count - 1; node > 0; node--) {
    const arc = chosen[node];
    if (arc === NONE) continue;
    tree.push(arc);
    for (let inner = from[arc]; inner !== node; inner = cycleOf[inner]) chosen[inner] = NONE;
  }
  return tree;
}
