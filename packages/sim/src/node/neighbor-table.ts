import type { AirFrame, Neighbor } from '@motewise/protocol';
import type { Signal } from '../medium.js';

/** Past this many beacons the counts are halved, so that old ones fade. */
const MEMORY_BEACONS = 1024;

/** A young link is worth reporting early when its sample reaches these sizes. */
const MILESTONES = [16, 64];

/** An entry that has heard at most this share of at least 16 beacons makes room for a newcomer. */
const REPLACEABLE_SHARE = 0.25;

export interface NeighborEntry {
  readonly address: number;
  /** Whether the counts are of scheduled beacons, which are not mixed with contended ones. */
  scheduled: boolean;
  lastCount: number;
  sent: number;
  received: number;
  rssiSumDbm: number;
  distanceM: number | undefined;
  /** Readings given up on since this neighbor last acknowledged one. */
  strikes: number;
}

/** What a node has heard of the beacons around it. */
export class NeighborTable {
  /** Set when there is something that the gateway should hear of soon. */
  hasNews = false;
  private readonly entries = new Map<number, NeighborEntry>();

  constructor(private readonly capacity: number) {}

  get size(): number {
    return this.entries.size;
  }

  clear(): void {
    this.entries.clear();
  }

  /** Counts a beacon, and those missed since the last. Undefined if the table has no room. */
  record(beacon: AirFrame<'beacon'>, signal: Signal): NeighborEntry | undefined {
    const entry = this.entries.get(beacon.sender) ?? this.admit(beacon);
    if (entry === undefined || (entry.scheduled && !beacon.scheduled)) return entry;
    if (beacon.scheduled && !entry.scheduled) Object.assign(entry, blankEntry(beacon));

    const before = entry.sent;
    // A count that does not advance means that the sender has restarted.
    entry.sent += Math.min(Math.max(1, beacon.count - entry.lastCount), MEMORY_BEACONS);
    entry.lastCount = beacon.count;
    entry.received++;
    entry.rssiSumDbm += signal.rssiDbm ?? NaN;
    entry.distanceM = signal.distanceM;
    if (MILESTONES.some((size) => before < size && entry.sent >= size)) this.hasNews = true;
    if (entry.sent > MEMORY_BEACONS) halve(entry);
    return entry;
  }

  /** Every neighbor sent `rounds` beacons, those before the first heard and after the last too. */
  finishSurvey(rounds: number): void {
    for (const entry of this.entries.values()) {
      if (!entry.scheduled) continue;
      entry.sent = Math.max(rounds, entry.received);
      entry.lastCount = rounds;
    }
  }

  report(): Neighbor[] {
    this.hasNews = false;
    return Array.from(
      this.entries.values(),
      ({ address, sent, received, rssiSumDbm, distanceM }) => ({
        address,
        sent,
        received,
        rssiDeciDbm: Number.isNaN(rssiSumDbm)
          ? undefined
          : Math.round((10 * rssiSumDbm) / received),
        rangeMm: distanceM === undefined ? undefined : Math.round(1000 * distanceM),
      }),
    );
  }

  private admit(beacon: AirFrame<'beacon'>): NeighborEntry | undefined {
    if (this.entries.size >= this.capacity && !this.evictWeakest()) return undefined;
    const entry = blankEntry(beacon);
    this.entries.set(entry.address, entry);
    return entry;
  }

  private evictWeakest(): boolean {
    let weakest: number | undefined;
    let lowestShare = REPLACEABLE_SHARE;
    for (const { address, sent, received } of this.entries.values()) {
      if (sent < MILESTONES[0] || received / sent > lowestShare) continue;
      weakest = address;
      lowestShare = received / sent;
    }
    return weakest !== undefined && this.entries.delete(weakest);
  }
}

function blankEntry({ sender, scheduled, count }: AirFrame<'beacon'>): NeighborEntry {
  return {
    address: sender,
    scheduled,
    lastCount: count - 1,
    sent: 0,
    received: 0,
    rssiSumDbm: 0,
    distanceM: undefined,
    strikes: 0,
  };
}

function halve(entry: NeighborEntry): void {
  const received = Math.ceil(entry.received / 2);
  entry.rssiSumDbm *= received / entry.received;
  entry.received = received;
  entry.sent = Math.ceil(entry.sent / 2);
}
