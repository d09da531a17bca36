import type { AirFrame, Neighbor } from '@motewise/protocol';
import type { Signal } from '../medium.js';
import {
  FIRST_MILESTONE,
  MAX_CYCLES,
  MEMORY_BEACONS,
  REPLACEABLE_ONE_IN,
  SECOND_MILESTONE,
  SILENT_CYCLES,
} from './constants.js';

export interface NeighborEntry {
  readonly address: number;
  /** Whether the counts are of scheduled beacons, which are not mixed with contended ones. */
  scheduled: boolean;
  lastCount: number;
  sent: number;
  received: number;
  rssiSumDeciDbm: number;
  distanceM: number | undefined;
  /** Runs of eight failed tries since this neighbor last acknowledged a frame. */
  strikes: number;
  /** What it last advertised; undefined if it has no route, or that is in doubt. */
  rank: number | undefined;
  /** Beacon cycles that have begun since it was last heard. */
  cycles: number;
  /** Whether the node has listened for all of its scheduled beacons since the last that it heard. */
  isFollowed: boolean;
  /** The slotframes for which it surely listens in all shared slots. */
  awakeFrames: number;
  /** It goes in the next report. */
  isNews: boolean;
}

/** What a node has heard of the beacons around it. */
export class NeighborTable {
  private readonly entries = new Map<number, NeighborEntry>();

  constructor(private readonly capacity: number) {}

  get size(): number {
    return this.entries.size;
  }

  /** Whether there is something that the gateway should hear of soon. */
  get hasNews(): boolean {
    for (const { isNews } of this.entries.values()) if (isNews) return true;
    return false;
  }

  /** In the order of their arrival. */
  all(): Iterable<NeighborEntry> {
    return this.entries.values();
  }

  find(address: number): NeighborEntry | undefined {
    return this.entries.get(address);
  }

  clear(): void {
    this.entries.clear();
  }

  /** For a node that starts or stops sleeping through its neighbors' beacons: what they advertised no longer holds. */
  lapse(): void {
    for (const entry of this.entries.values()) [entry.rank, entry.isFollowed] = [undefined, false];
  }

  /**
   * Counts a beacon, and those missed since the last. One that `isOverheard` was not listened for, and
   * says nothing of those. Undefined if the table has no room.
   */
  record(
    beacon: AirFrame<'beacon'>,
    signal: Signal,
    isOverheard = false,
  ): NeighborEntry | undefined {
    const entry = this.entries.get(beacon.sender) ?? this.admit(beacon);
    if (entry === undefined) return undefined;
    if (beacon.scheduled && !entry.scheduled) Object.assign(entry, blankEntry(beacon));
    entry.isNews ||= entry.cycles > SILENT_CYCLES && isStrong(entry);
    entry.cycles = 0;
    entry.rank = beacon.cost;
    if (entry.scheduled && !beacon.scheduled) return entry;
    if (beacon.scheduled) {
      if (isOverheard || !entry.isFollowed) entry.lastCount = beacon.count;
      entry.isFollowed = !isOverheard;
    }

    const before = entry.sent;
    // A count that does not advance means that the sender has restarted.
    entry.sent += Math.min(Math.max(1, beacon.count - entry.lastCount), MEMORY_BEACONS);
    entry.lastCount = beacon.count;
    entry.received++;
    entry.rssiSumDeciDbm += 10 * (signal.rssiDbm ?? NaN);
    entry.distanceM = signal.distanceM;
    if ([FIRST_MILESTONE, SECOND_MILESTONE].some((size) => before < size && entry.sent >= size))
      entry.isNews = true;
    if (entry.sent > MEMORY_BEACONS) halve(entry);
    return entry;
  }

  /**
   * Counts a beacon of a spread survey, in which the caller counts those sent. One that is first heard
   * in a late round was missed before, in some of the rounds.
   */
  recordSpread(beacon: AirFrame<'beacon'>, signal: Signal, round: number, isClear: boolean): void {
    const known = this.entries.get(beacon.sender);
    const entry = known ?? this.admit(beacon);
    if (entry === undefined) return;
    entry.rank = beacon.cost;
    if (!known) entry.sent = round >> 2;
    else if (!isClear) return;
    entry.received++;
    entry.rssiSumDeciDbm += 10 * (signal.rssiDbm ?? NaN);
    entry.distanceM = signal.distanceM;
  }

  /** Every neighbor sent `rounds` beacons, those before the first heard and after the last too. */
  finishSurvey(rounds: number, isSpread: boolean): void {
    for (const entry of this.entries.values()) {
      if (!entry.scheduled) continue;
      entry.sent = Math.max(isSpread ? entry.sent : rounds, entry.received);
      entry.lastCount = rounds;
    }
  }

  /** Under a plan every neighbor beacons once in a cycle. */
  beginBeaconCycle(): void {
    for (const entry of this.entries.values()) {
      if (entry.cycles < MAX_CYCLES) entry.cycles++;
      if (entry.cycles !== SILENT_CYCLES + 1) continue;
      entry.rank = undefined;
      entry.isNews ||= isStrong(entry);
    }
  }

  markAllAsNews(): void {
    for (const entry of this.entries.values()) entry.isNews = true;
  }

  takeNews(most: number): Neighbor[] {
    const news = [...this.entries.values()].filter(({ isNews }) => isNews).slice(0, most);
    for (const entry of news) entry.isNews = false;
    return news.map(reportOf);
  }

  private admit(beacon: AirFrame<'beacon'>): NeighborEntry | undefined {
    if (this.entries.size >= this.capacity && !this.evictWeakest()) return undefined;
    const entry = blankEntry(beacon);
    this.entries.set(entry.address, entry);
    return entry;
  }

  private evictWeakest(): boolean {
    let weakest: number | undefined;
    let lowestShare = 1 / REPLACEABLE_ONE_IN;
    for (const { address, sent, received } of this.entries.values()) {
      if (sent < FIRST_MILESTONE || received / sent > lowestShare) continue;
      weakest = address;
      lowestShare = received / sent;
    }
    return weakest !== undefined && this.entries.delete(weakest);
  }
}

const isStrong = ({ sent, received }: NeighborEntry): boolean => 4 * received >= 3 * sent;

function reportOf({
  address,
  sent,
  received,
  rssiSumDeciDbm,
  distanceM,
  cycles,
}: NeighborEntry): Neighbor {
  return {
    address,
    sent: Math.max(sent, received),
    received,
    rssiDeciDbm: Number.isNaN(rssiSumDeciDbm) ? undefined : Math.round(rssiSumDeciDbm / received),
    rangeMm: distanceM === undefined ? undefined : Math.round(1000 * distanceM),
    missed: cycles > 1 ? cycles - 1 : undefined,
  };
}

function blankEntry({ sender, scheduled, count }: AirFrame<'beacon'>): NeighborEntry {
  return {
    address: sender,
    scheduled,
    lastCount: count - 1,
    sent: 0,
    received: 0,
    rssiSumDeciDbm: 0,
    distanceM: undefined,
    strikes: 0,
    rank: undefined,
    cycles: 0,
    isFollowed: true,
    awakeFrames: 0,
    isNews: false,
  };
}

function halve(entry: NeighborEntry): void {
  const received = Math.ceil(entry.received / 2);
  entry.rssiSumDeciDbm = Math.round((entry.rssiSumDeciDbm * received) / entry.received);
  entry.received = received;
  entry.sent = Math.ceil(entry.sent / 2);
}
