import type { NeighborEntry, NeighborTable } from './neighbor-table.js';

/** Costs are in sixteenths of a transmission. */
const HOP = 16;
const MAX_LINK_COST = 64 * HOP;
/** A cost that reaches this is no route, which ends a count to infinity. */
const NO_ROUTE = 0xffff;
/** A new neighbor must be this much better, or the route would flap on noise. RPL's MRHOF has the same. */
const HYSTERESIS = 1.5 * HOP;
/** A few beacons of a faint neighbor may have been luck. */
const UNPROVEN = { beacons: 8, belowDbm: -85, cost: 4 * HOP };
/** Under a plan, a hop outside the cells costs this much more: any route within them is better. */
const DETOUR = 256 * HOP;
/** Stands in for the cost through a parent that has not been heard yet. */
const UNHEARD_COST = 16 * HOP;
/** For this many frames after its route got worse, a node trusts no cost that may rest on its own. */
const HOLD_FRAMES = 6;

/** Expected transmissions over a link taken to be as good both ways, by Laplace's rule. */
function linkCost({ sent, received, strikes, rssiSumDbm }: NeighborEntry): number {
  const tries = Math.floor((HOP * (sent + 2) ** 2) / (received + 1) ** 2);
  const isUnproven = received < UNPROVEN.beacons && rssiSumDbm < UNPROVEN.belowDbm * received;
  return Math.min(MAX_LINK_COST, tries + HOP * strikes + (isUnproven ? UNPROVEN.cost : 0));
}

/** The detours on a route. No route counts as more than any. */
const detoursOf = (cost: number): number =>
  Math.floor((cost === NO_ROUTE ? 2 * cost : cost) / DETOUR);

/**
 * The way to the sink: the plan's parent while that works, and otherwise the neighbor with the fewest
 * expected transmissions. Call `review` after each change.
 */
export class Gradient {
  /** The best neighbor besides the plan's parent. */
  private other: NeighborEntry | undefined;
  private parent = 0;
  private parentCost = NO_ROUTE;
  private isParentSilent = false;
  private penalty = 0;
  private reviewedCost: number;
  private ceiling = NO_ROUTE;
  private holdFrames = 0;

  constructor(
    private readonly isSink: boolean,
    private readonly neighbors: NeighborTable,
  ) {
    this.reviewedCost = this.ownCost;
  }

  /** What this node advertises; undefined without a route. */
  get cost(): number | undefined {
    const { ownCost } = this;
    return ownCost === NO_ROUTE ? undefined : ownCost;
  }

  /** A parent whose route leads back through this node has one more detour than this node would. */
  get followsPlan(): boolean {
    if (this.isParentSilent || this.parentCost === NO_ROUTE) return false;
    return this.parentCost < this.costThrough(this.other) + DETOUR / 2;
  }

  /** Where frames for the sink go in shared slots; 0 for nowhere. */
  get nextHop(): number {
    if (this.followsPlan) return this.parent;
    return this.other && this.costThrough(this.other) < NO_ROUTE ? this.other.address : 0;
  }

  /** Call when a timetable starts. A guest has parent 0. */
  followPlan(parent: number): void {
    this.penalty = DETOUR;
    if (parent === this.parent) return;
    const known = this.neighbors.find(parent);
    const isKnown = known?.cost !== undefined && known.cost < DETOUR;
    this.parent = parent;
    this.isParentSilent = false;
    this.parentCost = isKnown ? this.costThrough(known) - DETOUR : UNHEARD_COST;
    if (parent === 0) this.parentCost = NO_ROUTE;
    this.choose();
  }

  beginFrame(isParentSilent: boolean): void {
    this.isParentSilent = isParentSilent;
    if (this.holdFrames > 0 && --this.holdFrames === 0) this.ceiling = NO_ROUTE;
  }

  /** `neighbor` is the beacon's sender in the table, if it has a place there. */
  hear(sender: number, cost: number | undefined, neighbor: NeighborEntry | undefined): void {
    if (this.isSink) return;
    if (sender === this.parent) {
      this.parentCost = Math.min(
        NO_ROUTE,
        (cost ?? NO_ROUTE) + (neighbor ? linkCost(neighbor) : HOP),
      );
    } else if (neighbor) {
      if ((cost ?? 0) >= this.ceiling) neighbor.cost = undefined;
      const isBetter = this.costThrough(neighbor) + HYSTERESIS < this.costThrough(this.other);
      if (isBetter || sender === this.other?.address) this.other = neighbor;
    }
  }

  /** This node is on that neighbor's way to the sink, so the neighbor cannot be on this node's. */
  distrust(address: number): void {
    if (address === this.parent) this.parentCost = NO_ROUTE;
    else if (address === this.other?.address) this.other.cost = undefined;
  }

  /** Takes the outcome of shared slots: an acknowledgement, or eight failures in a row. */
  judge(address: number, acknowledged: boolean): void {
    const { other } = this;
    if (address !== other?.address) return;
    other.strikes = acknowledged ? 0 : Math.min(other.strikes + 1, MAX_LINK_COST / HOP);
    if (!acknowledged) this.choose();
  }

  /** True if the neighbors should hear soon: a route has come or gone, or a detour has. */
  review(): boolean {
    if (this.other && this.other.cost === undefined) this.choose();
    const before = detoursOf(this.reviewedCost);
    if (this.penalty > 0 && detoursOf(this.ownCost) > before) this.holdDown();
    this.reviewedCost = this.ownCost;
    return detoursOf(this.reviewedCost) !== before;
  }

  private get ownCost(): number {
    if (this.isSink) return 0;
    return this.followsPlan ? this.parentCost : this.costThrough(this.other);
  }

  private costThrough(neighbor: NeighborEntry | undefined): number {
    if (neighbor?.cost === undefined) return NO_ROUTE;
    return Math.min(NO_ROUTE, neighbor.cost + linkCost(neighbor) + this.penalty);
  }

  /** Every node of its subtree has advertised more than this node did. */
  private holdDown(): void {
    this.ceiling = Math.min(this.ceiling, this.reviewedCost);
    this.holdFrames = HOLD_FRAMES;
    for (const neighbor of this.neighbors.all())
      if ((neighbor.cost ?? 0) >= this.ceiling) neighbor.cost = undefined;
    this.choose();
  }

  /** Without a plan there is no hold, so only a neighbor that is nearer the sink will do. */
  private choose(): void {
    const limit = this.penalty > 0 ? NO_ROUTE : this.reviewedCost;
    this.other = undefined;
    for (const neighbor of this.neighbors.all()) {
      if (this.isSink || neighbor.address === this.parent || (neighbor.cost ?? limit) >= limit)
        continue;
      if (this.costThrough(neighbor) < this.costThrough(this.other)) this.other = neighbor;
    }
  }
}
