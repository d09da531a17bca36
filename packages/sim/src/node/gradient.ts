import type { NeighborEntry } from './neighbor-table.js';

/** Costs are in sixteenths of a transmission. */
const HOP = 16;
const MAX_COST = 0xffff;
/** A new parent must be half a transmission better, or the route would flap on noise. */
const HYSTERESIS = HOP / 2;

/** Expected transmissions over a link taken to be as good both ways, by Laplace's rule. */
function linkCost({ sent, received, strikes }: NeighborEntry): number {
  const tries = ((sent + 2) / (received + 1)) ** 2;
  return Math.floor(HOP * (tries + strikes));
}

/** The way downhill to the sink without a plan: a hop count in which a lossy hop counts for more. */
export class Gradient {
  parent: NeighborEntry | undefined;
  private parentCost = 0;

  constructor(private readonly isSink: boolean) {}

  /** What this node advertises; undefined without a route. */
  get cost(): number | undefined {
    if (this.isSink) return 0;
    return this.parent && Math.min(MAX_COST, this.parentCost + linkCost(this.parent));
  }

  consider(neighbor: NeighborEntry, advertisedCost: number | undefined): void {
    if (this.isSink) return;
    const isParent = neighbor.address === this.parent?.address;
    if (advertisedCost === undefined) {
      if (isParent) this.parent = undefined;
    } else if (
      isParent ||
      advertisedCost + linkCost(neighbor) + HYSTERESIS < (this.cost ?? Infinity)
    ) {
      this.parent = neighbor;
      this.parentCost = advertisedCost;
    }
  }
}
