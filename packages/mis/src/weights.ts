import { InputError, quote, readId, requireNumber } from '@motewise/core';
import { indexIds, type Graph } from '@motewise/graph';

/** Node weights in the order of `graph.ids`, or by id, where a node left out weighs 1. */
export type Weights =
  ArrayLike<number> | ReadonlyMap<string, number> | Readonly<Record<string, number>>;

/** Far from overflow, even when summed over every node. */
const MAX_WEIGHT = 1e100;

export function readWeights(graph: Graph, given: Weights | undefined): Float64Array {
  const { ids } = graph;
  const weights = given === undefined ? graph.weights : given;
  const byIndex = new Float64Array(ids.length).fill(1);
  if (weights === undefined) return byIndex;
  if (typeof weights !== 'object' || weights === null) {
    throw new InputError('must be an array, a map or a record of numbers', { item: 'weights' });
  }
  const set = (node: number, weight: unknown): void => {
    const item = `weight of node ${quote(ids[node])}`;
    byIndex[node] = requireNumber(weight, item, { min: 0, max: MAX_WEIGHT });
  };

  if (Array.isArray(weights) || ArrayBuffer.isView(weights)) {
    const list = weights as ArrayLike<unknown>;
    if (list.length !== ids.length) {
      throw new InputError(`has ${list.length} values for ${ids.length} nodes`, {
        item: 'weights',
      });
    }
    ids.forEach((_, node) => set(node, list[node]));
    return byIndex;
  }
  const indexOf = indexIds(ids);
  const entries: Iterable<[string, unknown]> =
    weights instanceof Map ? weights : Object.entries(weights);
  for (const [id, weight] of entries) {
    const node = indexOf.get(readId(id));
    if (node === undefined) {
      throw new InputError(`unknown node ${quote(String(id))}`, { item: 'weights' });
    }
    set(node, weight);
  }
  return byIndex;
}

/** The weight of the nodes marked in `chosen`. */
export function weightOf(chosen: Uint8Array, weights: Float64Array): number {
  let sum = 0;
  for (let node = 0; node < chosen.length; node++) if (chosen[node]) sum += weights[node];
  return sum;
}
