export interface Forest {
  /** -1 for a root. */
  readonly parents: Int32Array;
  /** Depth first, so each node comes before its descendants, and they come in one run. */
  readonly order: readonly number[];
  readonly depths: Int32Array;
  /** The nodes in each subtree, its top included. */
  readonly sizes: Int32Array;
}

/** Orders nodes by their parents. An invalid plan may hold a cycle; that is cut at one node. */
export function createForest(given: ArrayLike<number>): Forest {
  const parents = Int32Array.from(given);
  const children = Array.from(parents, (): number[] => []);
  parents.forEach((parent, node) => parent >= 0 && children[parent].push(node));
  const depths = new Int32Array(parents.length).fill(-1);
  const order: number[] = [];
  const nodes = [...parents.keys()];
  for (const root of [...nodes.filter((node) => parents[node] < 0), ...nodes]) {
    if (depths[root] >= 0) continue;
    parents[root] = -1;
    const stack = [root];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      depths[node] = node === root ? 0 : depths[parents[node]] + 1;
      order.push(node);
      for (const child of children[node].toReversed()) if (depths[child] < 0) stack.push(child);
    }
  }
  const sizes = new Int32Array(parents.length).fill(1);
  for (const node of order.toReversed())
    if (parents[node] >= 0) sizes[parents[node]] += sizes[node];
  return { parents, order, depths, sizes };
}
