import {
  DETOUR_RANK,
  HOLD_FRAMES,
  HOP_RANK,
  MAX_LINK_RANK,
  NO_ROUTE,
  RANK_HYSTERESIS,
  UNHEARD_RANK,
  UNPROVEN_BEACONS,
  UNPROVEN_BELOW_DECI_DBM,
  UNPROVEN_RANK,
} from './constants.js';
import type { NeighborEntry, NeighborTable } from './neighbor-table.js';

/** Expected transmissions over a link taken to be as good both ways, by Laplace's rule. */
function linkRank({ sent, received, strikes, rssiSumDeciDbm }: NeighborEntry): number {
  const tries = Math.floor((HOP_RANK * (sent + 2) ** 2) / (received + 1) ** 2);
  const isUnproven =
    received < UNPROVEN_BEACONS && rssiSumDeciDbm < UNPROVEN_BELOW_DECI_DBM * received;
  return Math.min(MAX_LINK_RANK, tries + HOP_RANK * strikes + (isUnproven ? UNPROVEN_RANK : 0));
}

/** The detours on a route. No route counts as more than any. */
const detoursOf = (rank: number): number =>
  Math.floor((rank === NO_ROUTE ? 2 * rank : rank) / DETOUR_RANK);

/**
 * The way to the sink: the plan's parent while that works, and otherwise the neighbor with the fewest
 * expected transmissions. Call `review` after each change.
 */
export class Routing {
  /** The best neighbor besides the plan's parent. */
  private other: NeighborEntry | undefined;
  private parent = 0;
  private parentRank = NO_ROUTE;
  private isParentSilent = false;
  private penalty = 0;
  private reviewedRank: number;
  private ceiling = NO_ROUTE;
  private holdFrames = 0;

  constructor(
    private readonly isSink: boolean,
    private readonly neighbors: NeighborTable,
  ) {
    this.reviewedRank = this.ownRank;
  }

  /** What this node advertises; undefined without a route. */
  get rank(): number | undefined {
    const { ownRank } = this;
    return ownRank === NO_ROUTE ? undefined : ownRank;
  }

  /** A parent whose route leads back through this node has one more detour than this node would. */
  get followsPlan(): boolean {
    if (this.isParentSilent || this.parentRank === NO_ROUTE) return false;
    return this.parentRank < this.rankThrough(this.other) + DETOUR_RANK / 2;
  }

  /** Where frames for the sink go in shared slots; 0 for nowhere. */
  get nextHop(): number {
    if (this.followsPlan) return this.parent;
    return this.other && this.rankThrough(this.other) < NO_ROUTE ? this.other.address : 0;
  }

  /** Call when a slotframe starts. An unscheduled node has parent 0. */
  followPlan(parent: number): void {
    this.penalty = DETOUR_RANK;
    if (parent === this.parent) return;
    const known = this.neighbors.find(parent);
    const isKnown = known?.rank !== undefined && known.rank < DETOUR_RANK;
    this.parent = parent;
    this.isParentSilent = false;
    this.parentRank = isKnown ? this.rankThrough(known) - DETOUR_RANK : UNHEARD_RANK;
    if (parent === 0) this.parentRank = NO_ROUTE;
    this.choose();
  }

  beginFrame(isParentSilent: boolean): void {
    this.isParentSilent = isParentSilent;
    if (this.holdFrames > 0 && --this.holdFrames === 0) this.ceiling = NO_ROUTE;
  }

  /** `neighbor` is the beacon's sender in the table, if it has a place there. */
  hear(sender: number, rank: number | undefined, neighbor: NeighborEntry | undefined): void {
    if (this.isSink) return;
    if (sender === this.parent) {
      this.parentRank = Math.min(
        NO_ROUTE,
        (rank ?? NO_ROUTE) + (neighbor ? linkRank(neighbor) : HOP_RANK),
      );
    } else if (neighbor) {
      if ((rank ?? 0) >= this.ceiling) neighbor.rank = undefined;
      const isBetter = this.rankThrough(neighbor) + RANK_HYSTERESIS < this.rankThrough(this.other);
      if (isBetter || sender === this.other?.address) this.other = neighbor;
    }
  }

  /** This node is on that neighbor's way to the sink, so the neighbor cannot be on this node's. */
  distrust(address: number): void {
    if (address === this.parent) this.parentRank = NO_ROUTE;
    else if (address === this.other?.address) this.other.rank = undefined;
  }

  /** Takes the outcome of shared slots: an acknowledgement, or eight failures in a row. */
  judge(address: number, acknowledged: boolean): void {
    const { other } = this;
    if (address !== other?.address) return;
    other.strikes = acknowledged ? 0 : Math.min(other.strikes + 1, MAX_LINK_RANK / HOP_RANK);
    if (!acknowledged) this.choose();
  }

  /** True if the neighbors should hear soon: a route has come or gone, or a detour has. */
  review(): boolean {
    if (this.other && this.other.rank === undefined) this.choose();
    const before = detoursOf(this.reviewedRank);
    if (this.penalty > 0 && detoursOf(this.ownRank) > before) this.holdDown();
    this.reviewedRank = this.ownRank;
    return detoursOf(this.reviewedRank) !== before;
  }

  private get ownRank(): number {
    if (this.isSink) return 0;
    return this.followsPlan ? this.parentRank : this.rankThrough(this.other);
  }

  private rankThrough(neighbor: NeighborEntry | undefined): number {
    if (neighbor?.rank === undefined) return NO_ROUTE;
    return Math.min(NO_ROUTE, neighbor.rank + linkRank(neighbor) + this.penalty);
  }

  /** Every node of its subtree has advertised more than this node did. */
  private holdDown(): void {
    this.ceiling = Math.min(this.ceiling, this.reviewedRank);
    this.holdFrames = HOLD_FRAMES;
    for (const neighbor of this.neighbors.all())
      if ((neighbor.rank ?? 0) >= this.ceiling) neighbor.rank = undefined;
    this.choose();
  }

  /** Without a plan there is no hold, so only a neighbor that is nearer the sink will do. */
  private choose(): void {
    const limit = this.penalty > 0 ? NO_ROUTE : this.reviewedRank;
    this.other = undefined;
    for (const neighbor of this.neighbors.all()) {
      if (this.isSink || neighbor.address === this.parent || (neighbor.rank ?? limit) >= limit)
        continue;
      if (this.rankThrough(neighbor) < this.rankThrough(this.other)) this.other = neighbor;
    }
  }
}
