import type { Forest } from './arcs.js';
import type { Instance } from './instance.js';
import { NO_ARC, rootForest } from './rooted-forest.js';

/** Drops each link whose subtree can do without it (Goemans and Williamson, 1995). */
export function prune({ arcs, demand }: Instance, forest: Forest): Forest {
  if (demand.isSpanning) return forest;
  const { upArc, order } = rootForest(arcs, forest);
  const below = Array.from(upArc, (): number[] => []);
  for (const terminal of demand.terminals) below[terminal].push(terminal);
  const kept: number[] = [];
  for (const node of order.toReversed()) {
    // A proper function's value on a set depends on the set's terminals alone.
    if (upArc[node] === NO_ARC || below[node].length === 0 || !demand.needsLink(below[node]))
      continue;
    kept.push(upArc[node]);
    below[arcs.to[upArc[node]]].push(...below[node]);
  }
  return kept;
}
