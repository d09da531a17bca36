import { InputError } from '@motewise/core';
import type { Topology, TopologyOptions, TopologyProblem } from '@motewise/topology';

export const TOPOLOGY_ALGORITHMS = [
  'default',
  'greedy',
  'mst',
  'exchange',
  'line',
  'sweep',
  'grid',
] as const;
export type TopologyAlgorithm = (typeof TOPOLOGY_ALGORITHMS)[number];

export async function chooseTopology(
  problem: TopologyProblem,
  algorithm: TopologyAlgorithm,
  options: TopologyOptions,
): Promise<Topology> {
  const topology = await import('@motewise/topology');
  const place = { item: `--algorithm ${algorithm}` };
  if (algorithm === 'default') return topology.minimizeInterference(problem, options);
  if (algorithm === 'greedy') return topology.greedyStars(problem, options);
  if (algorithm === 'mst') return topology.spanningTreeTopology(problem, options);
  if (algorithm !== 'exchange' && options.groups)
    throw new InputError('joins all nodes, and takes no --join', place);
  if (algorithm === 'sweep') return topology.sweepTopology(problem, options);
  if ('radios' in problem)
    throw new InputError('needs positions in place of measured links', place);
  if (algorithm === 'line') return topology.lineTopology(problem);
  if (algorithm === 'grid') return topology.gridTopology(problem, options);
  return topology.exchangeLongEdges(problem, topology.greedyStars(problem, options));
}
