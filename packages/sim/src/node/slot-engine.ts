import type { Random } from '@motewise/core';
import { addresseeOf, type AirFrame, type Timetable } from '@motewise/protocol';
import type { Signal } from '../medium.js';
import type { Averaging } from './averaging.js';
import { Backoff } from './backoff.js';
import { Beaconing } from './beaconing.js';
import {
  DOWN_BACKOFF_EXPONENT,
  DOWN_PAUSE_SLOTS,
  PLANNED_BACKOFF_EXPONENT,
  SLEEPING_BACKOFF_EXPONENT,
  UNPLANNED_BACKOFF_EXPONENT,
} from './constants.js';
import type { Fragments } from './fragments.js';
import type { NeighborTable } from './neighbor-table.js';
import { ParentWatch } from './parent-watch.js';
import type { Packet, ReadingQueue } from './reading-queue.js';
import { Routing } from './routing.js';
import type { Schedule } from './schedule.js';
import { Sleeping } from './sleeping.js';
import { LISTEN, Transmitter, type RadioAction } from './transmitter.js';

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

const isKeepAlive = (frame: AirFrame): boolean => frame.kind === 'up' && frame.hops === 0;

/** Decides what a node's radio does in each slot, and takes in what it hears. */
export class SlotEngine {
  readonly beaconing: Beaconing;
  readonly routing: Routing;
  readonly watch = new ParentWatch();
  /** Until a node knows which plan governs the air it only listens, and so jams nobody. */
  isSynced: boolean;
  private readonly upBackoff: Backoff;
  private readonly downBackoff: Backoff;
  private readonly transmitter: Transmitter;
  private readonly sleeping: Sleeping;
  private isSurveying = false;
  private hadSpareCell = false;

  constructor(private readonly parts: EngineParts) {
    this.beaconing = new Beaconing(parts.address, parts.random);
    this.routing = new Routing(parts.isSink, parts.neighbors);
    this.upBackoff = new Backoff(parts.random);
    this.downBackoff = new Backoff(parts.random);
    const { beaconing, routing, watch, upBackoff, downBackoff } = this;
    const transmitter = (this.transmitter = new Transmitter({ ...parts, beaconing, routing }));
    this.sleeping = new Sleeping({
      ...parts,
      beaconing,
      routing,
      watch,
      transmitter,
      upBackoff,
      downBackoff,
    });
    this.isSynced = parts.isSink;
    if (parts.schedule.current) this.followPlan();
  }

  /** Call when the slotframe or this node's part in it has changed. */
  followPlan(): void {
    const { schedule, neighbors } = this.parts;
    const parent = schedule.active?.parent ?? 0;
    this.watch.follow(parent, neighbors.find(parent));
    this.routing.followPlan(parent);
    if (schedule.sleeps) this.sleeping.followPlan();
    this.reviewRoute();
  }

  /** Keeps only the slotframe's own fields, of a request that has more. */
  learn({
    version,
    startSlot,
    periodSlots,
    cellSlots,
    beaconSlots,
    amends,
    sleeps,
  }: Timetable): void {
    const timetable = { version, startSlot, periodSlots, cellSlots, beaconSlots, amends, sleeps };
    if (this.parts.schedule.learn(timetable)) this.beaconing.hurry(this.parts.neighbors.size);
  }

  beginFrame(): void {
    const { schedule, neighbors, queue } = this.parts;
    this.hadSpareCell = false;
    const { sleeps, active } = schedule;
    const isInDoubt = this.watch.beginFrame(queue.length, sleeps && active?.parent ? 1 : 0);
    if (isInDoubt && !sleeps) this.isSynced = false;
    if (schedule.startsBeaconCycle && !sleeps) neighbors.beginBeaconCycle();
    this.routing.beginFrame(this.watch.isSilent);
    if (sleeps) this.sleeping.beginFrame();
    this.reviewRoute();
  }

  /** Undefined to sleep. */
  act(slot: number): RadioAction | undefined {
    const { schedule } = this.parts;
    this.isSurveying = false;
    if (schedule.sleeps)
      return this.isSynced ? this.sleeping.act(slot) : this.sleeping.listen(slot);
    if (!this.isSynced) return LISTEN;
    switch (schedule.slotKind) {
      case 'cell':
        return this.actInCell();
      case 'beacon':
        return schedule.isOwnBeaconSlot() ? this.transmitter.beacon(true, slot) : LISTEN;
      case 'shared':
        return this.contend(slot) ?? LISTEN;
    }
  }

  /** The slots from `slot` on in which `act` surely does nothing. */
  idleSlots(slot: number): number {
    return this.parts.schedule.sleeps && this.isSynced ? this.sleeping.idleSlots(slot) : 0;
  }

  actInSurvey(sends: boolean, slot: number): RadioAction {
    this.isSurveying = true;
    return sends ? this.transmitter.beacon(true, slot) : LISTEN;
  }

  endSurvey(): void {
    this.isSynced = true;
    if (this.parts.schedule.sleeps) this.sleeping.endSurvey();
  }

  /** True if the beacon brings a new broadcast. */
  hearBeacon(beacon: AirFrame<'beacon'>, signal: Signal, slot: number): boolean {
    const { schedule, neighbors } = this.parts;
    const isFromParent = beacon.sender === schedule.active?.parent;
    const isAwaited = isFromParent || this.isSurveying || this.sleeping.followsAllBeacons;
    const entry = neighbors.record(
      beacon,
      signal,
      schedule.sleeps && beacon.scheduled && !isAwaited,
    );
    if (schedule.sleeps && isFromParent) this.watch.hearBeacon();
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
  hearAddressed(frame: AirFrame<'data' | 'up' | 'down'>, slot: number): boolean {
    const { address, schedule, queue, fragments } = this.parts;
    if (addresseeOf(frame) !== address) return false;
    const isInCell = frame.kind !== 'down' && schedule.bundleIn(slot) !== undefined;
    if (schedule.sleeps && !isInCell && !isKeepAlive(frame)) this.sleeping.stayAwake(frame.sender);
    if (frame.kind === 'down') return fragments.hearDown(frame);
    if (frame.kind === 'data' && frame.version !== 0 && frame.version !== schedule.activeVersion)
      return false;
    this.routing.distrust(frame.sender);
    this.reviewRoute();
    return frame.kind === 'up' ? fragments.hearUp(frame) : queue.accept(frame, !schedule.current);
  }

  endTransmission(acknowledged: boolean): void {
    const { queue, fragments, schedule, address } = this.parts;
    const { sent } = this.transmitter;
    this.transmitter.sent = undefined;
    if (sent === undefined) return;
    const { frame, packet, isInCell } = sent;
    const receiver = addresseeOf(frame);
    if (schedule.sleeps && !isInCell && !isKeepAlive(frame))
      this.sleeping.stayAwake(acknowledged ? receiver : 0);
    if (frame.kind === 'down') {
      if (!acknowledged && this.downBackoff.fail(DOWN_BACKOFF_EXPONENT)) return;
      fragments.endDown(acknowledged);
      return this.downBackoff.succeed(DOWN_PAUSE_SLOTS);
    }
    if (acknowledged && packet) queue.remove(packet, packet.reading.origin === address);
    if (acknowledged && !packet && !isKeepAlive(frame)) fragments.sentUp(receiver);
    if (schedule.sleeps) this.sleeping.noteProgress();
    if (isInCell) this.watch.count(packet ? 'reading' : 'fragment', acknowledged);
    else this.endContention(receiver, packet, acknowledged);
  }

  private endContention(receiver: number, packet: Packet | undefined, acknowledged: boolean): void {
    const { queue, schedule } = this.parts;
    if (schedule.sleeps && receiver === schedule.active?.parent)
      this.watch.countShared(acknowledged);
    const planned = schedule.sleeps ? SLEEPING_BACKOFF_EXPONENT : PLANNED_BACKOFF_EXPONENT;
    const isCrowded = !schedule.current || (schedule.sleeps && this.sleeping.isAfterSurvey);
    if (acknowledged) this.upBackoff.succeed();
    else if (this.upBackoff.fail(isCrowded ? UNPLANNED_BACKOFF_EXPONENT : planned)) return;
    // Under a plan a reading is kept, since a repair will make a way for it.
    if (!acknowledged && packet && !schedule.current) {
      queue.remove(packet, false);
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
    const packet = queue.oldest();
    if (packet) return this.transmitter.data(packet, parent, channelOffset);
    this.hadSpareCell = true;
    return fragments.hasUp(nextHop) ? this.transmitter.up(parent, channelOffset) : undefined;
  }

  private contend(slot: number): RadioAction | undefined {
    const { schedule, neighbors, queue, fragments } = this.parts;
    const { transmitter, beaconing } = this;
    const isBeaconDue =
      beaconing.isHurried(neighbors.size) ||
      (!schedule.active && beaconing.isDue(neighbors.size, schedule.current));
    if (isBeaconDue) return transmitter.beacon(false, slot);
    if (fragments.down.length > 0 && this.downBackoff.mayTransmit()) return transmitter.down();
    const { nextHop, followsPlan } = this.routing;
    if (nextHop === 0 || (followsPlan && this.hadSpareCell && !fragments.hasBacklog))
      return undefined;
    const hasFragment = fragments.hasUp(nextHop);
    const packet = !followsPlan && schedule.isOpenToReadings ? queue.oldest() : undefined;
    if (!(hasFragment || packet) || !this.upBackoff.mayTransmit()) return undefined;
    return packet && !hasFragment ? transmitter.data(packet, nextHop) : transmitter.up(nextHop);
  }
}
