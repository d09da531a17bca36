import { InputError, quote } from '@motewise/core';
import type { InterdictionProblem } from '../problem.js';
import { exitsOf, predecessorsOf, toChain, type Chain, type Motion } from './chain.js';
import { entriesOf, requireAmount, requireFields, requireId, requireList } from './fields.js';
import { readMotion } from './motion.js';

/** A checked problem. Its sites are the nodes and then, if sensors go on edges, the edges. */
export interface Model {
  readonly ids: readonly string[];
  readonly edges: readonly (readonly [from: number, to: number])[];
  /** By site; `Infinity` where no sensor can go. */
  readonly costs: readonly number[];
  readonly chains: readonly Chain[];
}

/** The states and the moves of all evaders together. */
const MAX_SIZE = 10_000_000;

function costOf(value: unknown, item: string): number {
  return value === null ? Infinity : requireAmount(value, item);
}

/** The paper's formula would count an evader that is stuck as captured. */
function requireArrival(chain: Chain, ids: readonly string[]): void {
  const predecessors = predecessorsOf(chain);
  const arriving = new Set(exitsOf(chain));
  for (const state of arriving) for (const earlier of predecessors[state]) arriving.add(earlier);
  const stuck = chain.sites.findLastIndex(
    (site, state) => site < ids.length && !arriving.has(state),
  );
  if (stuck < 0) return;
  const reason = `can be at ${quote(ids[chain.sites[stuck]])}, from where no moves lead to its target ${quote(ids[chain.target])}`;
  throw new InputError(reason, { item: chain.name });
}

/** Makes each edge a site between its ends, so that every method for nodes serves edges too. */
class EdgeSites {
  readonly edges: [number, number][] = [];
  private readonly sites = new Map<number, number>();

  constructor(private readonly nodeCount: number) {}

  find(from: number, to: number): number | undefined {
    return this.sites.get(from * this.nodeCount + to);
  }

  subdivide(motion: Motion): Motion {
    const { nodeCount, edges } = this;
    const siteOf = (from: number, to: number): number => {
      const site =
        from === to ? from : (this.find(from, to) ?? nodeCount + edges.push([from, to]) - 1);
      if (from !== to) this.sites.set(from * nodeCount + to, site);
      return site;
    };
    return {
      ...motion,
      stepsFrom: (site) =>
        site >= nodeCount
          ? [[edges[site - nodeCount][1], 1]]
          : motion.stepsFrom(site).map(([next, probability]) => [siteOf(site, next), probability]),
    };
  }
}

export function toModel(problem: InterdictionProblem): Model {
  requireFields(problem, ['evaders', 'costs', 'sensorsOn', 'edgeCosts', 'graph'], 'problem');
  const { evaders, graph, sensorsOn = 'nodes' } = problem;
  requireList(evaders, 'evaders');
  if (sensorsOn !== 'nodes' && sensorsOn !== 'edges')
    throw new InputError('must be nodes or edges', { item: 'sensorsOn' });
  const ids = [...(graph?.ids ?? [])];
  const indexOf = new Map(ids.map((id, node) => [id, node]));
  function find(value: unknown, item: string): number {
    const id = requireId(value, item);
    if (!indexOf.has(id)) {
      if (graph) throw new InputError(`${quote(id)} is not in the network`, { item });
      indexOf.set(id, ids.push(id) - 1);
    }
    return indexOf.get(id) ?? 0;
  }

  // A walker names no new node, and its hop counts are large, so it is read only when it is needed.
  const readers = evaders.map((evader, at): [string, () => Motion] => {
    const name = `evader ${typeof evader?.id === 'string' ? quote(evader.id) : at + 1}`;
    entriesOf(evader, name);
    const motion = graph ? undefined : readMotion(evader, name, find);
    return [name, () => motion ?? readMotion(evader, name, find, graph)];
  });
  const nodeCosts = entriesOf(problem.costs ?? {}, 'costs').map(([id, cost]) => [
    find(id, 'costs'),
    costOf(cost, `costs: ${quote(id)}`),
  ]);
  const edgeCosts = entriesOf(problem.edgeCosts ?? {}, 'edgeCosts').flatMap(([from, row]) =>
    entriesOf(row, `edgeCosts: ${quote(from)}`).map(([to, cost]) => [
      find(from, 'edgeCosts'),
      find(to, 'edgeCosts'),
      costOf(cost, `edgeCosts: ${quote(from)} to ${quote(to)}`),
    ]),
  );

  const edgeSites = new EdgeSites(ids.length);
  let size = 0;
  const chains = readers.map(([name, read], at) => {
    const { weight = 1 } = evaders[at];
    requireAmount(weight, `${name}: weight`);
    const chain = toChain(
      name,
      weight,
      sensorsOn === 'edges' ? edgeSites.subdivide(read()) : read(),
    );
    size += chain.sites.length + chain.heads.length;
    if (size > MAX_SIZE)
      throw new InputError(`have more than the limit of ${MAX_SIZE} states and moves together`, {
        item: 'evaders',
      });
    requireArrival(chain, ids);
    return chain;
  });
  const costs = [
    ...ids.map(() => (sensorsOn === 'nodes' ? 1 : Infinity)),
    ...edgeSites.edges.map(() => 1),
  ];
  if (sensorsOn === 'nodes') for (const [node, cost] of nodeCosts) costs[node] = cost;
  for (const [from, to, cost] of edgeCosts) {
    const site = edgeSites.find(from, to);
    if (site !== undefined) costs[site] = cost;
  }
  return { ids, edges: edgeSites.edges, costs, chains };
}
