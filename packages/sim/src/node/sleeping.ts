import { COMMON_OFFSET, type Bundle, type Timetable } from '@motewise/protocol';
import type { Backoff } from './backoff.js';
import type { Beaconing } from './beaconing.js';
import {
  AWAKE_FRAMES,
  LATE_BEACON_FRAMES,
  SEARCH_FRAMES,
  SHIFT_FRAMES,
  SLOW_SEARCH_ONE_IN,
  SURVEYED_FRAMES,
  WAITING_FRAMES,
} from './constants.js';
import type { Fragments } from './fragments.js';
import { mix } from './mix.js';
import type { NeighborTable } from './neighbor-table.js';
import type { ParentWatch } from './parent-watch.js';
import type { ReadingQueue } from './reading-queue.js';
import type { Routing } from './routing.js';
import type { Schedule } from './schedule.js';
import { LISTEN, type RadioAction, type Transmitter } from './transmitter.js';

export interface SleepingParts {
  readonly isSink: boolean;
  readonly schedule: Schedule;
  readonly neighbors: NeighborTable;
  readonly queue: ReadingQueue;
  readonly fragments: Fragments;
  readonly beaconing: Beaconing;
  readonly routing: Routing;
  readonly watch: ParentWatch;
  readonly transmitter: Transmitter;
  readonly upBackoff: Backoff;
  readonly downBackoff: Backoff;
}

/** The slots from `slot` to the next of `count` in a row that begin at `first` in every `period`. */
export function slotsUntil(slot: number, first: number, period: number, count = 1): number {
  const past = slot - first - period * Math.floor((slot - first) / period);
  return past < count ? 0 : period - past;
}

/** What a node's radio does under a sleeping slotframe. */
export class Sleeping {
  /** The slotframes for which it listens in all shared slots, and for which every free slot is shared. */
  private awakeFrames = 0;
  private surveyedFrames = 0;
  /** The slotframes that it has been without its route in the plan, held something, and sent no beacon. */
  private searchFrames = 0;
  private waitedFrames = 0;
  private beaconlessFrames = 0;

  constructor(private readonly parts: SleepingParts) {}

  /** The reports of a survey and the next plan would take hours through the one shared slot. */
  get isAfterSurvey(): boolean {
    return this.surveyedFrames > 0;
  }

  /** Whether it listens for all of its neighbors' beacons. */
  get followsAllBeacons(): boolean {
    return this.searchFrames > 0 && this.searchFrames <= SEARCH_FRAMES && !this.isAfterSurvey;
  }

  private get isSearching(): boolean {
    const { searchFrames } = this;
    return (
      searchFrames > 0 && (searchFrames <= SEARCH_FRAMES || searchFrames % SLOW_SEARCH_ONE_IN === 0)
    );
  }

  private get slotframe(): Timetable {
    return this.parts.schedule.current as Timetable;
  }

  followPlan(): void {
    this.surveyedFrames = this.searchFrames = 0;
    this.parts.neighbors.lapse();
    this.endBackoffs();
  }

  endSurvey(): void {
    this.surveyedFrames = SURVEYED_FRAMES;
  }

  /** Call once the routing knows whether the parent is silent. */
  beginFrame(): void {
    const { isSink, routing, neighbors } = this.parts;
    const hasRoute = isSink || routing.followsPlan;
    if (hasRoute !== (this.searchFrames === 0)) neighbors.lapse();
    this.searchFrames = hasRoute ? 0 : this.searchFrames + 1;
    this.waitedFrames = this.holdsAnything() ? this.waitedFrames + 1 : 0;
    this.beaconlessFrames++;
    if (this.surveyedFrames > 0 && --this.surveyedFrames === 0) this.endBackoffs();
    if (this.awakeFrames === 0) return;
    this.awakeFrames--;
    for (const neighbor of neighbors.all()) if (neighbor.awakeFrames > 0) neighbor.awakeFrames--;
  }

  /** Call for each frame outside the data cells. `peer` is the other end if it surely had the frame, or else 0. */
  stayAwake(peer: number): void {
    this.awakeFrames = AWAKE_FRAMES;
    const neighbor = this.parts.neighbors.find(peer);
    if (neighbor) neighbor.awakeFrames = AWAKE_FRAMES;
  }

  /** Call when a frame has left. */
  noteProgress(): void {
    if (!this.holdsAnything()) this.waitedFrames = 0;
  }

  /**
   * Periods are often multiples of 16 slots, which would keep a cell on one channel. So all offsets
   * outside the shared slots are shifted alike, by one more with each beacon of a parent, so that a node
   * that scans one channel soon meets one. Each sweep of the 16 starts at a random place.
   */
  shifted(channelOffset: number, slot: number): number {
    const step = Math.floor(slot / this.slotframe.periodSlots / SHIFT_FRAMES) >>> 0;
    return (channelOffset + step + mix(step >>> 4)) % 16;
  }

  /** Listens where the beacons of this slot are. */
  listen(slot: number): RadioAction {
    if (this.parts.schedule.slotKind === 'shared') return LISTEN;
    return { ...LISTEN, channelOffset: this.shifted(COMMON_OFFSET, slot) };
  }

  /** Undefined to sleep. */
  act(slot: number): RadioAction | undefined {
    const { schedule, isSink } = this.parts;
    const { slotKind, phase, active } = schedule;
    if (slotKind === 'shared') return this.contend(slot, phase === this.slotframe.periodSlots - 1);
    const bundle = schedule.bundleIn(slot);
    const own = bundle ? this.actInBundle(bundle, slot) : this.actInOwnCell(slot);
    if (own) return own;
    if (!isSink && phase === active?.sleep?.parentSlot) return this.listen(slot);
    if (this.isAfterSurvey) return this.contend(slot, false);
    return this.isSearching && slotKind === 'beacon' ? this.listen(slot) : undefined;
  }

  /** The slots from `slot` on in which `act` surely does nothing, and no slotframe begins. */
  idleSlots(slot: number): number {
    const { schedule, isSink } = this.parts;
    if (this.isAfterSurvey) return 0;
    const { startSlot, periodSlots, cellSlots, beaconSlots } = this.slotframe;
    const sharedFrom = isSink || this.awakeFrames > 0 ? cellSlots + beaconSlots : periodSlots - 1;
    const awakeFrom = this.isSearching ? cellSlots : sharedFrom;
    let idle = slotsUntil(slot, startSlot + awakeFrom, periodSlots, periodSlots - awakeFrom + 1);
    const { active } = schedule;
    if (!active?.sleep) return idle;
    for (const bundle of schedule.bundles)
      idle = Math.min(idle, slotsUntil(slot, bundle.slot, bundle.periodSlots, bundle.count));
    const ownPeriod = (active.sleep.hasChildren ? 1 : active.beaconFrames) * periodSlots;
    const parentCell = slotsUntil(slot, startSlot + active.sleep.parentSlot, periodSlots);
    return Math.min(idle, parentCell, slotsUntil(slot, active.beaconPosition, ownPeriod));
  }

  private holdsAnything(): boolean {
    const { isSink, queue, fragments } = this.parts;
    return !isSink && queue.length + fragments.up.length > 0;
  }

  /** A wait that was drawn for a crowded air would last minutes here. */
  private endBackoffs(): void {
    this.parts.upBackoff.succeed();
    this.parts.downBackoff.succeed();
  }

  /** The track's own readings go first. Spare cells carry fragments, and then any other readings. */
  private actInBundle({ channelOffset, track }: Bundle, slot: number): RadioAction | undefined {
    const { schedule, routing, watch, queue, fragments, transmitter, isSink } = this.parts;
    const { parent = 0, txPowerDbm } = schedule.active ?? {};
    const offset = this.shifted(channelOffset, slot);
    if (track === 0) return { channelOffset: offset, frame: undefined, txPowerDbm };
    const nextHop = routing.nextHop || parent;
    if (isSink || (nextHop !== parent && !watch.isSilent)) return undefined;
    const due = queue.oldest(track);
    if (!due && fragments.hasUp(nextHop)) return transmitter.up(parent, offset);
    const packet = due ?? queue.oldest();
    return packet && transmitter.data(packet, parent, offset);
  }

  /** A node's cell down, or the cell of its beacon if it has no children. */
  private actInOwnCell(slot: number): RadioAction | undefined {
    const { schedule, beaconing, fragments, transmitter } = this.parts;
    if (!schedule.active?.sleep || schedule.active.sleep.endDevice) return undefined;
    const { beaconPosition, beaconFrames, sleep } = schedule.active;
    const period = (sleep.hasChildren ? 1 : beaconFrames) * this.slotframe.periodSlots;
    if (slot % period !== beaconPosition) return undefined;
    const hasRequest = fragments.down.length > 0;
    const dueFrames = hasRequest ? LATE_BEACON_FRAMES : beaconFrames;
    const isBeaconDue =
      beaconing.takeHurried() || !sleep.hasChildren || this.beaconlessFrames >= dueFrames;
    if (!isBeaconDue && !hasRequest) return undefined;
    if (isBeaconDue) this.beaconlessFrames = 0;
    const action = isBeaconDue ? transmitter.beacon(true, slot) : transmitter.down();
    return { ...action, channelOffset: this.shifted(COMMON_OFFSET, slot) };
  }

  /** In the common slot all listen. In the other shared ones only a neighbor that is known to be awake does. */
  private contend(slot: number, isCommon: boolean): RadioAction | undefined {
    const { schedule, neighbors, beaconing, fragments, routing, transmitter, downBackoff, isSink } =
      this.parts;
    const isOpen = isCommon || this.isAfterSurvey;
    const listens = (hop: number): boolean => isOpen || (neighbors.find(hop)?.awakeFrames ?? 0) > 0;
    if (isCommon && !schedule.active) {
      if (beaconing.isHurried(neighbors.size) || beaconing.isDue(neighbors.size, schedule.current))
        return transmitter.beacon(false, slot);
    }
    if (
      fragments.down.length > 0 &&
      listens(fragments.down[0].route[0]) &&
      downBackoff.mayTransmit()
    )
      return transmitter.down();
    const upward = !isSink && listens(routing.nextHop) && this.contendUpward(isCommon);
    if (upward) return upward;
    const relays = !schedule.active?.sleep?.endDevice;
    return isSink || this.awakeFrames > 0 || this.isAfterSurvey || (isCommon && relays)
      ? LISTEN
      : undefined;
  }

  /** What can wait goes in the node's own cells, which cost its neighbors nothing. */
  private contendUpward(isCommon: boolean): RadioAction | undefined {
    const { schedule, routing, watch, queue, fragments, transmitter, upBackoff } = this.parts;
    const { nextHop, followsPlan } = routing;
    const isStuck = !followsPlan || this.waitedFrames >= WAITING_FRAMES;
    const isUrgent = isStuck || this.awakeFrames > 0 || this.isAfterSurvey || fragments.hasBacklog;
    const hasFragment = nextHop !== 0 && fragments.hasUp(nextHop) && isUrgent;
    const packet = nextHop !== 0 && isStuck ? queue.oldest() : undefined;
    const parent = isCommon && watch.needsKeepAlive ? (schedule.active?.parent ?? 0) : 0;
    if (!(hasFragment || packet || parent !== 0) || !upBackoff.mayTransmit()) return undefined;
    if (hasFragment) return transmitter.up(nextHop);
    return packet ? transmitter.data(packet, nextHop) : transmitter.keepAlive(parent);
  }
}
