import { createBudget, InputError, quote } from '@motewise/core';
import { hopCounts, indexIds } from '@motewise/graph';
import { findCore } from './find-core.js';
import { named, type LengthGraph } from './length-graph.js';
import { connectedVertexCover, joinCore } from './special-cores.js';

const SEARCH_STEPS = 5e7;

function givenCore(graph: LengthGraph, ids: readonly string[]): number[] {
  const indexOf = indexIds(graph.ids);
  return [...new Set(ids)].map((id) => {
    const node = indexOf.get(id);
    if (node === undefined) throw new InputError(`unknown node ${quote(id)}`, { item: 'core' });
    return node;
  });
}

/** The core that was given, or else one of the algorithm's kind. */
export function chooseCore(
  graph: LengthGraph,
  algorithm: string,
  given?: readonly string[],
  effort?: number,
): number[] {
  const apart = hopCounts(graph, 0).indexOf(-1);
  if (apart >= 0) {
    throw new InputError(`is not connected: no path joins nodes ${named(graph, [0, apart])}`, {
      item: 'network',
    });
  }
  if (given) return givenCore(graph, given);
  if (algorithm === 'connected-vertex-cover') return connectedVertexCover(graph);
  if (algorithm === 'join') return joinCore(graph);
  const isClique = algorithm === 'dominating-clique';
  const { core, isExhaustive } = findCore(graph, isClique, createBudget({ effort }, SEARCH_STEPS));
  if (core) return core;
  const shape = isClique ? 'clique' : graph.dimensions === 1 ? 'connected set' : '2-tree';
  const kind = `${graph.dimensions === 2 ? '2-' : ''}dominating ${shape}`;
  throw new InputError(
    isExhaustive ? `has no ${kind}` : `the search found no ${kind}; give the core`,
    { item: 'network' },
  );
}
