/** A way for a center to take in one component. */
export interface Leaf {
  readonly component: number;
  /** What the center pays to reach it, and what all the other nodes pay. */
  readonly centerCost: number;
  readonly cost: number;
  /** The center's arc. */
  readonly arc: number;
}

export interface Star<Spoke extends Leaf = Leaf> {
  /** The cost for each component joined. */
  readonly ratio: number;
  readonly leaves: readonly Spoke[];
}

const EPSILON = 1e-9;

/** The star, at any of the center's levels, with the least cost less `price` for each component. */
function starAtPrice<Spoke extends Leaf>(
  leaves: readonly Spoke[],
  own: number,
  price: number,
): Spoke[] {
  const savingOf = new Map<number, number>();
  let [saving, bestValue, bestEnd] = [0, Infinity, 0];
  leaves.forEach(({ component, centerCost, cost }, at) => {
    const known = savingOf.get(component) ?? 0;
    if (price - cost <= known) return;
    savingOf.set(component, price - cost);
    saving += price - cost - known;
    if (savingOf.size + own < 2 || centerCost - saving >= bestValue) return;
    [bestValue, bestEnd] = [centerCost - saving, at + 1];
  });
  const chosen = new Map<number, Spoke>();
  for (const leaf of leaves.slice(0, bestEnd)) {
    if (leaf.cost < (chosen.get(leaf.component)?.cost ?? price)) chosen.set(leaf.component, leaf);
  }
  return [...chosen.values()];
}

/**
 * The star with the least cost per component, by Dinkelbach's method. `leaves` rise in
 * `centerCost`. `own` is 1 if the center's component counts, else 0; a star joins at least two.
 */
export function bestStar<Spoke extends Leaf>(
  leaves: readonly Spoke[],
  own: number,
): Star<Spoke> | undefined {
  let best = smallestStar(leaves, own);
  while (best) {
    const chosen = starAtPrice(leaves, own, best.ratio);
    const centerCost = chosen.reduce((most, leaf) => Math.max(most, leaf.centerCost), 0);
    const ratio = chosen.reduce((sum, { cost }) => sum + cost, centerCost) / (chosen.length + own);
    if (chosen.length + own < 2 || ratio >= best.ratio - EPSILON) break;
    best = { ratio, leaves: chosen };
  }
  return best;
}

/** The cheapest star that joins exactly two components. */
function smallestStar<Spoke extends Leaf>(
  leaves: readonly Spoke[],
  own: number,
): Star<Spoke> | undefined {
  let best: Star<Spoke> | undefined;
  // The cheapest leaf so far, and the cheapest in another component.
  let first: Spoke | undefined;
  let second: Spoke | undefined;
  for (const leaf of leaves) {
    const partner = own ? undefined : leaf.component === first?.component ? second : first;
    const ratio = (leaf.centerCost + leaf.cost + (own ? 0 : (partner?.cost ?? Infinity))) / 2;
    if (ratio < (best?.ratio ?? Infinity))
      best = { ratio, leaves: partner ? [partner, leaf] : [leaf] };
    if (leaf.cost < (first?.cost ?? Infinity)) {
      if (leaf.component !== first?.component) second = first;
      first = leaf;
    } else if (leaf.component !== first?.component && leaf.cost < (second?.cost ?? Infinity)) {
      second = leaf;
    }
  }
  return best;
}
