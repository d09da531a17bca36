/** A component behind the sweep line: for each node ahead that it reaches, what linking back costs. */
export interface Part {
  readonly offers: ReadonlyMap<number, number>;
  readonly key: string;
}

/** Merges offers, keeping the cheapest for each node other than `passed`. */
function toPart(sources: readonly Iterable<readonly [number, number]>[], passed: number): Part {
  const offers = new Map<number, number>();
  for (const source of sources) {
    for (const [node, cost] of source) {
      if (node !== passed && cost < (offers.get(node) ?? Infinity)) offers.set(node, cost);
    }
  }
  return { offers, key: [...offers].sort(([a], [b]) => a - b).join() };
}

/** The components once `node` has linked back to every one that it can afford. */
export function advance(
  parts: readonly Part[],
  node: number,
  paid: number,
  offers: [number, number][],
): Part[] {
  const joined: Iterable<readonly [number, number]>[] = [offers];
  const apart: Part[] = [];
  for (const part of parts) {
    const cost = part.offers.get(node);
    if (cost === undefined) apart.push(part);
    else if (cost <= paid) joined.push(part.offers);
    else apart.push(toPart([part.offers], node));
  }
  return [...apart, toPart(joined, node)];
}

function offersAllOf(wide: Part, narrow: Part): boolean {
  if (wide.offers.size < narrow.offers.size) return false;
  for (const [node, cost] of narrow.offers)
    if ((wide.offers.get(node) ?? Infinity) > cost) return false;
  return true;
}

/** Whether whatever connects `parts` also connects `better`: each has a stand-in there, and none is left over. */
export function dominates(better: readonly Part[], parts: readonly Part[]): boolean {
  if (better.length > parts.length) return false;
  const standIns: Part[] = [];
  for (const part of parts) {
    const standIn = better.find((other) => offersAllOf(other, part));
    if (!standIn) return false;
    if (!standIns.includes(standIn)) standIns.push(standIn);
  }
  return standIns.length === better.length;
}
