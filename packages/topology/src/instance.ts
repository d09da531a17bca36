import { InputError, quote } from '@motewise/core';
import { DisjointSets } from '@motewise/graph';
import { createArcs, type Arcs } from './arcs.js';
import { delaunayEdges } from './delaunay-edges.js';
import { toDemand, type Demand } from './demand.js';
import { diskModel } from './disk-model.js';
import { canLink, type Model } from './model.js';
import type { Requirement, TopologyProblem } from './problem.js';
import { tableModel } from './table-model.js';

export interface Instance {
  readonly model: Model;
  readonly demand: Demand;
  readonly arcs: Arcs;
}

/** Up to 500 nodes, every pair is a candidate. */
const PAIR_BUDGET = 250_000;
const MIN_NEAREST = 16;
const MAX_PAIRS = 10_000_000;
const MAX_NODES = 200_000;
const NAMED_NODES = 5;

export function toModel(problem: TopologyProblem): Model {
  const { length } = 'radios' in problem ? problem.radios : problem.nodes;
  if (length > MAX_NODES) {
    throw new InputError(`has ${length} nodes; the limit is ${MAX_NODES}`, { item: 'network' });
  }
  return 'radios' in problem ? tableModel(problem) : diskModel(problem);
}

/** The connected parts that the demand needs to be joined to another, largest first. */
function strandedParts(nodeCount: number, pairs: readonly number[], demand: Demand): number[][] {
  const parts = new DisjointSets(nodeCount);
  for (let at = 0; at < pairs.length; at += 2) parts.join(pairs[at], pairs[at + 1]);
  const stranded = [...parts.members().values()].filter((part) => demand.needsLink(part));
  return stranded.sort((a, b) => b.length - a.length);
}

function disconnectedError(ids: readonly string[], parts: number[][], demand: Demand): InputError {
  const terminals = new Set(demand.terminals);
  const cutOff = parts
    .slice(parts.length > 1 ? 1 : 0)
    .flat()
    .filter((node) => terminals.has(node));
  const names = cutOff.slice(0, NAMED_NODES).map((node) => quote(ids[node]));
  const more = cutOff.length > NAMED_NODES ? ` and ${cutOff.length - NAMED_NODES} more` : '';
  const reason = `cannot be connected: even at full range, no chain of links joins ${names.join(', ')}${more} to the rest`;
  return new InputError(reason, { item: 'network' });
}

/** In a plane, with one range for all, Delaunay edges connect whatever can be connected. */
function isPlain(problem: TopologyProblem): boolean {
  if ('radios' in problem) return false;
  const [first] = problem.nodes;
  return problem.nodes.every(({ z, rangeM }) => z === first.z && rangeM === first.rangeM);
}

/** Validates a problem and picks its candidate links: the nearest, and more until they connect. */
export function toInstance(problem: TopologyProblem, requirement: Requirement = {}): Instance {
  const model = toModel(problem);
  const { ids, points } = model;
  const demand = toDemand(ids, requirement);
  const bridges = delaunayEdges(points ?? []).filter(([a, b]) => canLink(model, a, b));
  const budgeted = Math.max(MIN_NEAREST, Math.ceil(PAIR_BUDGET / ids.length));
  for (let count = points ? budgeted : ids.length; ; count *= 4) {
    const pairs = bridges.flat();
    const lastListed = ids.map((_, node) => {
      const nearest = model.nearest(node, count);
      for (const other of nearest) if (canLink(model, node, other)) pairs.push(node, other);
      const isAll = nearest.length < count || count >= ids.length - 1;
      return isAll ? Infinity : model.setting(node, nearest[count - 1]);
    });
    const stranded = strandedParts(ids.length, pairs, demand);
    if (stranded.length === 0) return { model, demand, arcs: createArcs(model, pairs, lastListed) };
    if (isPlain(problem) || lastListed.every((setting) => setting === Infinity)) {
      throw disconnectedError(ids, stranded, demand);
    }
    if (4 * count * ids.length > MAX_PAIRS) {
      const reason = `is not joined to the rest by links to any node's ${count} nearest, which is the limit`;
      throw new InputError(reason, {
        item: `node ${quote(ids[stranded[stranded.length - 1][0]])}`,
      });
    }
  }
}
