import { canRelay, type Mesh } from './mesh.js';
import { findRoutes, totalCost } from './routes.js';

export interface Place {
  readonly node: number;
  readonly costs: Float64Array;
  readonly total: number;
  /** Whether every node that could be a gateway was tried. */
  readonly isExact: boolean;
}

/** Nodes and links that one search may visit, summed over the places tried. */
const VISITS = 20_000_000;
const MIN_PLACES = 12;

/** Where a gateway serves `clients` with the fewest transmissions: alone, or beside those behind `costsNow`. */
export function findBestPlace(
  mesh: Mesh,
  clients: readonly number[],
  costsNow?: Float64Array,
): Place | undefined {
  const candidates = clients.filter((node) => canRelay(mesh.nodes[node]) && costsNow?.[node] !== 0);
  const affordable = Math.max(
    MIN_PLACES,
    VISITS / (10 * mesh.nodes.length + 2 * mesh.pairs.length),
  );
  const stride = Math.ceil(candidates.length / affordable);
  let best: Place | undefined;
  for (let at = 0; at < candidates.length; at += stride) {
    const node = candidates[at];
    const { costs } = findRoutes(mesh, [node], { costsNow });
    const total = totalCost(costs, clients);
    if (!best || total < best.total) best = { node, costs, total, isExact: stride === 1 };
  }
  return best;
}
