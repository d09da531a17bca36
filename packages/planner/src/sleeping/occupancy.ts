import type { LinkIndex } from '@motewise/radio';
import type { Recurring } from './plan.js';

/** Data keeps off the last offset, which is the beacons'. */
const DATA_OFFSETS = 15;

/** A bundle, with its ends by number. */
export interface Placed extends Recurring {
  readonly sender: number;
  readonly receiver: number;
  readonly channelOffset: number;
  readonly track: number;
}

export const modulo = (value: number, divisor: number): number =>
  ((value % divisor) + divisor) % divisor;

/** Cells of two periods meet, sooner or later, exactly if their slots agree modulo this. */
function commonPeriod(one: number, other: number): number {
  while (other > 0) [one, other] = [other, one % other];
  return one;
}

function meet(one: Recurring, other: Recurring): boolean {
  const common = commonPeriod(one.periodSlots, other.periodSlots);
  const lead = modulo(other.slot - one.slot, common);
  return lead < one.count || common - lead < other.count;
}

/** Who is busy when, and on which channel offset. */
export class Occupancy {
  readonly bundles: Placed[] = [];
  private readonly busy: Recurring[][];
  private readonly sending: Placed[][];
  private readonly receiving: Placed[][];

  /** Every node is busy in `shared`. */
  constructor(
    private readonly index: LinkIndex,
    shared: Recurring,
  ) {
    this.busy = index.ids.map(() => [shared]);
    [this.sending, this.receiving] = [0, 0].map(() => index.ids.map((): Placed[] => []));
  }

  isFree(node: number, cells: Recurring): boolean {
    return !this.busy[node].some((other) => meet(cells, other));
  }

  reserve(node: number, cells: Recurring): void {
    this.busy[node].push(cells);
  }

  add(bundle: Placed): void {
    this.bundles.push(bundle);
    this.reserve(bundle.sender, bundle);
    this.reserve(bundle.receiver, bundle);
    this.sending[bundle.sender].push(bundle);
    this.receiving[bundle.receiver].push(bundle);
  }

  /** Takes back the bundles past the first `count`. Nothing may have been reserved since. */
  truncate(count: number): void {
    for (const { sender, receiver } of this.bundles.splice(count))
      for (const list of [
        this.busy[sender],
        this.busy[receiver],
        this.sending[sender],
        this.receiving[receiver],
      ])
        list.pop();
  }

  /** The last free stretch of both nodes that ends by `end`, and not before `earliest`. Slots may be negative. */
  lastFree(
    ends: readonly number[],
    periodSlots: number,
    end: number,
    earliest: number,
  ): { end: number; count: number } | undefined {
    for (let last = end - 1; last >= earliest;) {
      const tried = last;
      // A bundle stays within its period.
      let count = modulo(last, periodSlots) + 1;
      for (const node of ends) {
        for (const other of this.busy[node]) {
          const into = modulo(last - other.slot, commonPeriod(periodSlots, other.periodSlots));
          if (into < other.count) last -= into + 1;
          else count = Math.min(count, into - other.count + 1);
        }
      }
      if (last === tried) return { end: last + 1, count };
    }
    return undefined;
  }

  /** The offsets on which the receiver hears no other sender then, and no other receiver hears the sender. */
  quietOffsets(sender: number, receiver: number, cells: Recurring): number[] {
    const { offsets, to, from, incoming, incomingOffsets } = this.index;
    let taken = 0;
    const avoid = (others: readonly Placed[]): void => {
      for (const other of others) if (meet(cells, other)) taken |= 1 << other.channelOffset;
    };
    for (let link = offsets[sender]; link < offsets[sender + 1]; link++)
      avoid(this.receiving[to[link]]);
    for (let at = incomingOffsets[receiver]; at < incomingOffsets[receiver + 1]; at++)
      avoid(this.sending[from[incoming[at]]]);
    return [...Array(DATA_OFFSETS).keys()].filter((offset) => (taken & (1 << offset)) === 0);
  }
}
