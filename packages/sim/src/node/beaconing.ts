import type { Random } from '@motewise/core';
import type { AirFrame, Broadcast, Timetable } from '@motewise/protocol';

/** Without a plan, beacons take about one slot in 32 of a neighborhood's air. */
const SLOTS_PER_NEIGHBOR = 32;
const MIN_INTERVAL_SLOTS = 64;
/** Under a plan shared slots are rare, and only guests beacon in them. */
const GUEST_INTERVAL_SLOTS = 4;
/** Nothing acknowledges a beacon, so a broadcast rides on several. */
const BROADCAST_REPEATS = 4;

/** When a node beacons in shared slots, and what its beacons carry. */
export class Beaconing {
  /** The id of the last broadcast that reached this node. */
  lastBroadcast = 0;
  private scheduledCount = 0;
  private contendedCount = 0;
  private wait: number;
  private relayed: Broadcast | undefined;
  private repeatsLeft = 0;

  constructor(
    private readonly address: number,
    private readonly random: Random,
  ) {
    this.wait = random.int(MIN_INTERVAL_SLOTS);
  }

  /** Call in each shared slot in which the node may beacon. */
  isDue(neighborCount: number, isGuest: boolean): boolean {
    if (isGuest) this.wait = Math.min(this.wait, 2 * GUEST_INTERVAL_SLOTS);
    if (this.wait-- > 0) return false;
    const unplanned = Math.max(MIN_INTERVAL_SLOTS, SLOTS_PER_NEIGHBOR * neighborCount);
    const interval = isGuest ? GUEST_INTERVAL_SLOTS : unplanned;
    this.wait = interval / 2 + this.random.int(interval);
    return true;
  }

  restartScheduledCount(): void {
    this.scheduledCount = 0;
  }

  /** Takes note of a broadcast, and passes it on if `relays`. True if it is new here. */
  hear(broadcast: Broadcast, relays: boolean): boolean {
    if (broadcast.id < this.lastBroadcast) return false;
    if (relays && broadcast.id !== this.relayed?.id) {
      this.relayed = broadcast;
      this.repeatsLeft = BROADCAST_REPEATS;
    }
    const isNew = broadcast.id > this.lastBroadcast;
    this.lastBroadcast = broadcast.id;
    return isNew;
  }

  next(
    scheduled: boolean,
    cost: number | undefined,
    timetable: Timetable | undefined,
  ): AirFrame<'beacon'> {
    const count = scheduled ? ++this.scheduledCount : ++this.contendedCount;
    const broadcast = this.repeatsLeft > 0 ? this.relayed : undefined;
    if (broadcast) this.repeatsLeft--;
    return {
      kind: 'beacon',
      sender: this.address,
      scheduled,
      count,
      cost,
      timetable,
      broadcast,
      gossip: undefined,
    };
  }
}
