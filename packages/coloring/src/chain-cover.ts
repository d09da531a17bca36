import { neighborsOf, type Graph } from '@motewise/graph';

export interface ChainCover {
  /** Each node's chain, counted from 0. */
  readonly chainOf: Int32Array;
  /** Nodes that are all adjacent: one for each chain, or more if the order is not transitive. */
  readonly antichain: number[];
}

const NONE = -1;

/**
 * Covers the nodes with the fewest chains, in which each node is followed by a later one that is
 * not its neighbor. That is a maximum bipartite matching of nodes to followers (Fulkerson, 1956).
 * Its edges, the missing ones of `graph`, are never listed: one search takes O(nodes + edges).
 */
export function chainCover(graph: Graph): ChainCover {
  const size = graph.ids.length;
  const follower = new Int32Array(size).fill(NONE);
  const leader = new Int32Array(size).fill(NONE);
  const adjacentTo = new Int32Array(size).fill(NONE);
  const markNeighbors = (node: number): void => {
    for (const other of neighborsOf(graph, node)) adjacentTo[other] = node;
  };

  /** First fit leaves only a few chains too many, and each search removes one. */
  function matchGreedily(): void {
    const tails: number[] = [];
    for (let node = 0; node < size; node++) {
      markNeighbors(node);
      let chain = 0;
      while (chain < tails.length && adjacentTo[tails[chain]] === node) chain++;
      if (chain < tails.length) [follower[tails[chain]], leader[node]] = [node, tails[chain]];
      tails[chain] = node;
    }
  }

  function flipPath(end: number, reachedFrom: Int32Array): void {
    for (let node = end; node !== NONE;) {
      const from = reachedFrom[node];
      leader[node] = from;
      [follower[from], node] = [node, follower[from]];
    }
  }

  /** Joins two chains along an alternating path. If there is none, returns König's antichain. */
  function augment(): number[] | undefined {
    const reachedFrom = new Int32Array(size).fill(NONE);
    const unreached = [...follower.keys()];
    const queue = unreached.filter((node) => follower[node] === NONE);
    for (const node of queue) {
      markNeighbors(node);
      const later = unreached.splice(unreached.findLastIndex((other) => other <= node) + 1);
      for (const other of later) {
        if (adjacentTo[other] === node) {
          unreached.push(other);
          continue;
        }
        reachedFrom[other] = node;
        if (leader[other] === NONE) {
          flipPath(other, reachedFrom);
          return undefined;
        }
        queue.push(leader[other]);
      }
    }
    return queue.filter((node) => reachedFrom[node] === NONE);
  }

  matchGreedily();
  let antichain = augment();
  while (!antichain) antichain = augment();
  const chainOf = new Int32Array(size);
  for (let node = 0, chains = 0; node < size; node++) {
    chainOf[node] = leader[node] === NONE ? chains++ : chainOf[leader[node]];
  }
  return { chainOf, antichain };
}
