import { InputError } from '@motewise/core';
import { Dijkstra } from '@motewise/graph';
import { nearestBound, type Forest } from './arcs.js';
import { bestStar, type Leaf, type Star } from './best-star.js';
import { Growth } from './growth.js';
import type { Instance } from './instance.js';
import { cheapestPaths, type Path } from './path-search.js';
import { prune } from './prune.js';
import { affordableForest } from './spanning-tree.js';

interface Spoke extends Leaf {
  readonly path: Path;
}

/**
 * The spokes that lead to each center from the components that still need a link. None of the best
 * star's is dearer than the cheapest path between two components, which is `cutoff` if within `limit`.
 */
function findSpokes(
  { arcs }: Instance,
  growth: Growth,
  search: Dijkstra,
  active: Map<number, number[]>,
  limit: number,
): { spokes: Map<number, Spoke[]>; cutoff: number } {
  const spokes = new Map<number, Spoke[]>();
  let cutoff = Infinity;
  for (const [component, nodes] of active) {
    for (const path of cheapestPaths(
      arcs,
      search,
      nodes,
      (arc) => growth.price(arc),
      Math.min(limit, cutoff),
    )) {
      const [center, arc] = [arcs.to[path.arc], arcs.reverse[path.arc]];
      const reached = growth.components.find(center);
      if (reached === component) continue;
      const spoke = { component, arc, path, centerCost: growth.price(arc), cost: path.cost };
      if (active.has(reached)) cutoff = Math.min(cutoff, spoke.cost + spoke.centerCost);
      if (!spokes.get(center)?.push(spoke)) spokes.set(center, [spoke]);
    }
  }
  return { spokes, cutoff };
}

/** Greedy stars whose spokes are paths, for 0-1 proper functions (Moscibroda and Wattenhofer, section 5). */
export function connectGroups(instance: Instance): Forest {
  const { arcs, demand } = instance;
  const growth = new Growth(arcs);
  const search = new Dijkstra(arcs.to.length);
  const dearest = arcs.cost.reduce((sum, cost) => sum + cost, 0);
  for (let limit = 1; ;) {
    const parts = [...growth.components.members()];
    const needy = new Set(demand.terminals.map((node) => growth.components.find(node)));
    const active = new Map(
      parts.filter(([name, nodes]) => needy.has(name) && demand.needsLink(nodes)),
    );
    if (active.size === 0) return prune(instance, affordableForest(arcs, growth.paid));
    const found = findSpokes(instance, growth, search, active, limit);
    if (found.cutoff > limit && limit < dearest) {
      limit = Math.min(found.cutoff, 2 * limit);
      continue;
    }
    let best: Star<Spoke> | undefined;
    for (const [center, spokes] of found.spokes) {
      spokes.sort((a, b) => a.centerCost - b.centerCost);
      const star = bestStar(spokes, Number(active.has(growth.components.find(center))));
      if (star && star.ratio < (best?.ratio ?? Infinity)) best = star;
    }
    if (!best) throw new InputError('is not a 0-1 proper function', { item: 'needsLink' });
    for (const { path } of best.leaves) {
      for (let step: Path | undefined = path; step; step = step.before) growth.link(step.arc);
    }
  }
}

const MAX_BOUNDING_GROUPS = 8;

/** Every terminal pays for a link; and where no link is left out, a group for its longest path. */
export function groupBound({ arcs, demand }: Instance): number {
  let bound = nearestBound(arcs, demand.terminals);
  if (arcs.horizon.some((cost) => cost < Infinity)) return bound;
  const search = new Dijkstra(arcs.to.length);
  for (const [first, ...others] of demand.groups.slice(0, MAX_BOUNDING_GROUPS)) {
    const costs = new Map(others.map((node) => [node, Infinity]));
    if (costs.size === 0) continue;
    for (const { arc, cost } of cheapestPaths(arcs, search, [first], (each) => arcs.cost[each])) {
      const known = costs.get(arcs.to[arc]) ?? 0;
      const whole = cost + arcs.cost[arcs.reverse[arc]];
      if (whole < known) costs.set(arcs.to[arc], whole);
    }
    bound = Math.max(bound, ...costs.values());
  }
  return bound;
}
