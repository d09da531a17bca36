import type { Random } from '@motewise/core';
import {
  addresseeOf,
  COMMON_OFFSET,
  type AirFrame,
  type Survey,
  type Timetable,
} from '@motewise/protocol';
import type { Signal } from '../medium.js';
import type { Averaging } from './averaging.js';
import { Backoff } from './backoff.js';
import { Beaconing } from './beaconing.js';
import {
  DOWN_BACKOFF_EXPONENT,
  DOWN_PAUSE_SLOTS,
  PLANNED_BACKOFF_EXPONENT,
  UNPLANNED_BACKOFF_EXPONENT,
} from './constants.js';
import type { Fragments } from './fragments.js';
import type { NeighborTable } from './neighbor-table.js';
import { ParentWatch } from './parent-watch.js';
import type { ReadingQueue } from './reading-queue.js';
import { Routing } from './routing.js';
import type { Schedule } from './schedule.js';

/** What the radio does in a slot: it sends `frame`, or listens if there is none. */
export interface RadioAction {
  readonly channelOffset: number;
  readonly frame?: AirFrame;
  /** For the frame or the acknowledgement, relative to the power of beacons. Default 0. */
  readonly txPowerDbm?: number;
  /** Where a mobile node drives first: meters in its own frame. */
  readonly move?: { readonly x: number; readonly y: number };
}

export const LISTEN: RadioAction = {
  channelOffset: COMMON_OFFSET,
  frame: undefined,
  txPowerDbm: 0,
};

export interface EngineParts {
  readonly address: number;
  readonly isSink: boolean;
  readonly random: Random;
  readonly schedule: Schedule;
  readonly neighbors: NeighborTable;
  readonly queue: ReadingQueue;
  readonly averaging: Averaging;
  readonly fragments: Fragments;
}

/** Decides what a node's radio does in each slot, and takes in what it hears. */
export class SlotEngine {
  readonly beaconing: Beaconing;
  readonly routing: Routing;
  readonly watch = new ParentWatch();
  /** Until a node knows which plan governs the air it only listens, and so jams nobody. */
  isSynced: boolean;
  private readonly upBackoff: Backoff;
  private readonly downBackoff: Backoff;
  private sent: AirFrame | undefined;
  private sentInCell = false;
  private hadSpareCell = false;

  constructor(private readonly parts: EngineParts) {
    this.beaconing = new Beaconing(parts.address, parts.random);
    this.routing = new Routing(parts.isSink, parts.neighbors);
    this.upBackoff = new Backoff(parts.random);
    this.downBackoff = new Backoff(parts.random);
    this.isSynced = parts.isSink;
    if (parts.schedule.current) this.followPlan();
  }

  /** Call when the slotframe or this node's part in it has changed. */
  followPlan(): void {
    const { schedule, neighbors } = this.parts;
    const parent = schedule.active?.parent ?? 0;
    this.watch.follow(parent, neighbors.find(parent));
    this.routing.followPlan(parent);
    this.reviewRoute();
  }

  learn(timetable: Timetable): void {
    if (this.parts.schedule.learn(timetable)) this.beaconing.hurry(this.parts.neighbors.size);
  }

  beginFrame(): void {
    const { schedule, neighbors, queue } = this.parts;
    this.hadSpareCell = false;
    if (this.watch.beginFrame(queue.length)) this.isSynced = false;
    if (schedule.startsBeaconCycle) neighbors.beginBeaconCycle();
    this.routing.beginFrame(this.watch.isSilent);
    this.reviewRoute();
  }

  /** Undefined to sleep. */
  act(slot: number): RadioAction | undefined {
    const { schedule } = this.parts;
    if (!this.isSynced) return LISTEN;
    switch (schedule.slotKind) {
      case 'cell':
        return this.actInCell();
      case 'beacon':
        return schedule.isOwnBeaconSlot() ? this.beacon(true, slot) : LISTEN;
      case 'shared':
        return this.contend(slot);
    }
  }

  actInSurvey({ startSlot, roundSlots, position }: Survey, slot: number): RadioAction {
    return (slot - startSlot) % roundSlots === position ? this.beacon(true, slot) : LISTEN;
  }

  /** True if the beacon brings a new broadcast. */
  hearBeacon(beacon: AirFrame<'beacon'>, signal: Signal, slot: number): boolean {
    const { schedule, neighbors } = this.parts;
    const entry = neighbors.record(beacon, signal);
    this.routing.hear(beacon.sender, beacon.cost, entry);
    this.reviewRoute();
    this.parts.averaging.hear(beacon, entry);
    if (beacon.timetable) this.learn(beacon.timetable);
    // Scheduled beacons without a slotframe are a survey, which a latecomer must sit out. And a
    // slotframe yet to start does not say which one holds until then.
    if (!beacon.timetable) this.isSynced = !beacon.scheduled || this.parts.isSink;
    else if (beacon.timetable.startSlot <= slot) this.isSynced = true;
    if (beacon.broadcast === undefined) return false;
    return this.beaconing.hear(
      beacon.broadcast,
      schedule.active?.relayFor.includes(beacon.sender) ?? true,
    );
  }

  /** Whether to acknowledge the frame. */
  hearAddressed(frame: AirFrame<'data' | 'up' | 'down'>): boolean {
    const { address, schedule, queue, fragments } = this.parts;
    if (addresseeOf(frame) !== address) return false;
    if (frame.kind === 'down') return fragments.hearDown(frame);
    if (frame.kind === 'data' && frame.version !== 0 && frame.version !== schedule.activeVersion)
      return false;
    this.routing.distrust(frame.sender);
    this.reviewRoute();
    return frame.kind === 'up' ? fragments.hearUp(frame) : queue.accept(frame, !schedule.current);
  }

  endTransmission(acknowledged: boolean): void {
    const { queue, fragments, schedule } = this.parts;
    const { sent } = this;
    this.sent = undefined;
    if (sent === undefined) return;
    if (sent.kind === 'down') {
      if (!acknowledged && this.downBackoff.fail(DOWN_BACKOFF_EXPONENT)) return;
      fragments.endDown(acknowledged);
      return this.downBackoff.succeed(DOWN_PAUSE_SLOTS);
    }
    const [isReading, receiver] = [sent.kind === 'data', addresseeOf(sent)];
    if (acknowledged && isReading) queue.removeOldest();
    if (acknowledged && !isReading) fragments.sentUp(receiver);
    if (this.sentInCell) return this.watch.count(isReading ? 'reading' : 'fragment', acknowledged);
    if (acknowledged) this.upBackoff.succeed();
    else if (
      this.upBackoff.fail(schedule.current ? PLANNED_BACKOFF_EXPONENT : UNPLANNED_BACKOFF_EXPONENT)
    )
      return;
    // Under a plan a reading is kept, since a repair will make a way for it.
    if (!acknowledged && isReading && !schedule.current) {
      queue.removeOldest();
      queue.dropped++;
    }
    this.routing.judge(receiver, acknowledged);
    this.reviewRoute();
  }

  private reviewRoute(): void {
    if (this.routing.review()) this.beaconing.hurry(this.parts.neighbors.size);
  }

  /** Fragments get only the cells that no reading needs. */
  private actInCell(): RadioAction | undefined {
    const { schedule, queue, fragments } = this.parts;
    const cell = schedule.cell();
    if (cell === undefined || schedule.active === undefined) return undefined;
    const { channelOffset } = cell;
    const { parent, txPowerDbm } = schedule.active;
    if (!cell.transmits) return { channelOffset, frame: undefined, txPowerDbm };
    // A silent parent is still tried, which is how the node learns that it is back.
    const nextHop = this.routing.nextHop || parent;
    if (nextHop !== parent && !this.watch.isSilent) return undefined;
    this.sentInCell = true;
    this.hadSpareCell ||= queue.length === 0;
    if (queue.length > 0) this.sent = this.data(parent, schedule.activeVersion);
    else if (fragments.hasUp(nextHop)) this.sent = this.fragment(parent);
    else return undefined;
    return { channelOffset, frame: this.sent, txPowerDbm };
  }

  private contend(slot: number): RadioAction {
    const { schedule, neighbors } = this.parts;
    const isBeaconDue =
      this.beaconing.isHurried(neighbors.size) ||
      (!schedule.active && this.beaconing.isDue(neighbors.size, schedule.current));
    if (isBeaconDue) return this.beacon(false, slot);
    this.sentInCell = false;
    this.sent = this.contendingFrame();
    return this.sent ? { channelOffset: COMMON_OFFSET, frame: this.sent, txPowerDbm: 0 } : LISTEN;
  }

  private contendingFrame(): AirFrame | undefined {
    const { address: sender, queue, fragments, schedule } = this.parts;
    if (fragments.down.length > 0 && this.downBackoff.mayTransmit())
      return { ...fragments.down[0], kind: 'down', sender };
    const { nextHop, followsPlan } = this.routing;
    if (nextHop === 0 || (followsPlan && this.hadSpareCell && !fragments.hasBacklog))
      return undefined;
    const hasFragment = fragments.hasUp(nextHop);
    if (!hasFragment && (followsPlan || queue.length === 0 || !schedule.isOpenToReadings))
      return undefined;
    if (!this.upBackoff.mayTransmit()) return undefined;
    return hasFragment ? this.fragment(nextHop) : this.data(nextHop, 0);
  }

  private beacon(scheduled: boolean, slot: number): RadioAction {
    const frame = this.beaconing.next(
      scheduled,
      this.routing.rank,
      this.parts.schedule.newest,
      slot,
    );
    if (!frame.broadcast && frame.rollCall === undefined)
      frame.gossip = this.parts.averaging.next();
    return { channelOffset: COMMON_OFFSET, frame, txPowerDbm: 0 };
  }

  private data(receiver: number, version: number): AirFrame {
    const { address: sender, queue } = this.parts;
    const { reading, hops } = queue.oldest;
    return { kind: 'data', sender, receiver, version, hops: (hops + 1) % 256, reading };
  }

  private fragment(receiver: number): AirFrame {
    return { ...this.parts.fragments.nextUp(receiver), kind: 'up', sender: this.parts.address };
  }
}
