import type { Random } from '@motewise/core';
import type { AirFrame, Broadcast, Timetable } from '@motewise/protocol';
import {
  BEACON_SLOTS_PER_NEIGHBOR,
  BROADCAST_REPEATS,
  HURRIED_BEACONS,
  MIN_BEACON_INTERVAL_SLOTS,
  MIN_HURRIED_SPREAD_SLOTS,
  ROLL_CALL_REPEATS,
  UNSCHEDULED_BEACON_SLOTS,
} from './constants.js';

/** When a node beacons in shared slots, and what its beacons carry. */
export class Beaconing {
  /** The id of the last broadcast that reached this node. */
  lastBroadcast = 0;
  /** The slot of the last roll call. */
  rollCall = 0;
  private rollCallsLeft = 0;
  private scheduledCount = 0;
  private contendedCount = 0;
  private wait: number;
  private hurried = 0;
  private hurriedWait = 0;
  private relayed: Broadcast | undefined;
  private repeatsLeft = 0;

  constructor(
    private readonly address: number,
    private readonly random: Random,
  ) {
    this.wait = random.int(MIN_BEACON_INTERVAL_SLOTS);
  }

  /** The neighbors should hear from this node soon. */
  hurry(neighborCount: number): void {
    this.hurried = HURRIED_BEACONS;
    this.hurriedWait = this.random.int(MIN_HURRIED_SPREAD_SLOTS + neighborCount);
  }

  /** Call in each shared slot. */
  isHurried(neighborCount: number): boolean {
    if (this.hurried === 0 || this.hurriedWait-- > 0) return false;
    this.hurried--;
    this.hurriedWait = this.random.int(4 * (MIN_HURRIED_SPREAD_SLOTS + neighborCount));
    return true;
  }

  /** For a node that sends its hurried beacons in a cell of its own. */
  takeHurried(): boolean {
    return this.hurried > 0 && this.hurried-- > 0;
  }

  /** Call in each shared slot of a node that has no beacon slot of its own. */
  isDue(neighborCount: number, timetable: Timetable | undefined): boolean {
    const interval = timetable
      ? Math.max(
          UNSCHEDULED_BEACON_SLOTS,
          2 *
            (timetable.sleeps
              ? neighborCount >> 2
              : timetable.periodSlots - timetable.cellSlots - timetable.beaconSlots),
        )
      : Math.max(MIN_BEACON_INTERVAL_SLOTS, BEACON_SLOTS_PER_NEIGHBOR * neighborCount);
    if (timetable) this.wait = Math.min(this.wait, 2 * interval);
    if (this.wait-- > 0) return false;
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

  /** Passes a roll call on. True if it is new here. */
  hearRollCall(slot: number, neighborCount: number): boolean {
    if (slot <= this.rollCall) return false;
    [this.rollCall, this.rollCallsLeft] = [slot, ROLL_CALL_REPEATS];
    this.hurry(neighborCount);
    return true;
  }

  next(
    scheduled: boolean,
    rank: number | undefined,
    timetable: Timetable | undefined,
    slot: number,
  ): AirFrame<'beacon'> {
    const count = scheduled ? ++this.scheduledCount : ++this.contendedCount;
    const callsRoll = this.rollCallsLeft > 0;
    if (callsRoll) this.rollCallsLeft--;
    const broadcast = this.repeatsLeft > 0 && !callsRoll ? this.relayed : undefined;
    if (broadcast) this.repeatsLeft--;
    return {
      kind: 'beacon',
      sender: this.address,
      scheduled,
      count,
      cost: rank,
      timetable,
      broadcast,
      gossip: undefined,
      slot,
      rollCall: callsRoll ? this.rollCall : undefined,
    };
  }
}
