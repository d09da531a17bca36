import type { Random } from '@motewise/core';
import { COMMON_OFFSET, type AirFrame, type Survey } from '@motewise/protocol';
import type { Signal } from '../medium.js';
import type { Averaging } from './averaging.js';
import { Backoff } from './backoff.js';
import { Beaconing } from './beaconing.js';
import { Gradient } from './gradient.js';
import type { NeighborTable } from './neighbor-table.js';
import type { ReadingQueue } from './reading-queue.js';
import type { Schedule } from './schedule.js';

/** After this many frames of tries and no acknowledgement, the node suspects a plan it missed. */
const MAX_SILENT_FRAMES = 8;

/** What the radio does in a slot: it sends `frame`, or listens if there is none. */
export interface RadioAction {
  readonly channelOffset: number;
  readonly frame?: AirFrame;
  /** For the frame or the acknowledgement, relative to the power of beacons. Default 0. */
  readonly txPowerDbm?: number;
  /** Where a mobile node drives first: meters in its own frame. */
  readonly move?: { readonly x: number; readonly y: number };
}

const LISTEN: readonly RadioAction[] = Array.from({ length: 16 }, (_, channelOffset) => ({
  channelOffset,
  frame: undefined,
  txPowerDbm: 0,
}));

export interface EngineParts {
  readonly address: number;
  readonly isSink: boolean;
  readonly random: Random;
  readonly schedule: Schedule;
  readonly neighbors: NeighborTable;
  readonly queue: ReadingQueue;
  readonly averaging: Averaging;
}

/** Decides what a node's radio does in each slot, and takes in what it hears. */
export class SlotEngine {
  readonly beaconing: Beaconing;
  /** Until a node knows which plan governs the air it only listens, and so jams nobody. */
  isSynced: boolean;
  private readonly gradient: Gradient;
  private readonly backoff: Backoff;
  private sentInSharedSlot = false;
  private triedInFrame = false;
  private silentFrames = 0;

  constructor(private readonly parts: EngineParts) {
    this.beaconing = new Beaconing(parts.address, parts.random);
    this.gradient = new Gradient(parts.isSink);
    this.backoff = new Backoff(parts.random);
    this.isSynced = parts.isSink;
  }

  /** Undefined to sleep. */
  act(): RadioAction | undefined {
    const { schedule } = this.parts;
    if (schedule.active && schedule.phase === 0) this.countSilentFrame();
    if (!this.isSynced) return LISTEN[COMMON_OFFSET];
    switch (schedule.slotKind) {
      case 'cell':
        return this.actInCell();
      case 'beacon':
        return schedule.isOwnBeaconSlot() ? this.beacon(true) : LISTEN[COMMON_OFFSET];
      case 'shared':
        return schedule.active ? LISTEN[COMMON_OFFSET] : this.contend();
    }
  }

  actInSurvey({ startSlot, roundSlots, position }: Survey, slot: number): RadioAction {
    return (slot - startSlot) % roundSlots === position ? this.beacon(true) : LISTEN[COMMON_OFFSET];
  }

  /** True if the beacon brings a new broadcast. */
  hearBeacon(beacon: AirFrame<'beacon'>, signal: Signal, slot: number): boolean {
    const { schedule, neighbors } = this.parts;
    const entry = neighbors.record(beacon, signal);
    if (entry) this.gradient.consider(entry, beacon.cost);
    this.parts.averaging.hear(beacon, entry);
    if (beacon.timetable) schedule.learn(beacon.timetable);
    // Scheduled beacons without a timetable are a survey, which a latecomer must sit out. And a
    // timetable yet to start does not say which one holds until then.
    if (!beacon.timetable) this.isSynced = !beacon.scheduled || this.parts.isSink;
    else if (beacon.timetable.startSlot <= slot) this.isSynced = true;
    if (beacon.broadcast === undefined) return false;
    return this.beaconing.hear(
      beacon.broadcast,
      schedule.active?.relayFor.includes(beacon.sender) ?? true,
    );
  }

  /** Whether to acknowledge the frame. */
  hearData(data: AirFrame<'data'>): boolean {
    const { address, schedule, queue } = this.parts;
    const fitsPlan = data.version === 0 || data.version === schedule.active?.version;
    return data.receiver === address && fitsPlan && queue.accept(data);
  }

  endTransmission(acknowledged: boolean): void {
    const { queue } = this.parts;
    const { parent } = this.gradient;
    if (acknowledged) queue.removeOldest();
    if (!this.sentInSharedSlot) {
      this.triedInFrame = !acknowledged;
      if (acknowledged) this.silentFrames = 0;
    } else if (acknowledged) {
      this.backoff.succeed();
      if (parent) parent.strikes = 0;
    } else if (!this.backoff.fail()) {
      queue.removeOldest();
      queue.dropped++;
      if (parent) parent.strikes++;
    }
  }

  private countSilentFrame(): void {
    if (this.triedInFrame && ++this.silentFrames > MAX_SILENT_FRAMES) {
      this.isSynced = false;
      this.silentFrames = 0;
    }
    this.triedInFrame = false;
  }

  private actInCell(): RadioAction | undefined {
    const { schedule, queue } = this.parts;
    const cell = schedule.cell();
    if (cell === undefined || schedule.active === undefined) return undefined;
    const { channelOffset } = cell;
    const { parent, version, txPowerDbm } = schedule.active;
    if (!cell.transmits) return { channelOffset, frame: undefined, txPowerDbm };
    if (queue.length === 0) return undefined;
    return this.data(channelOffset, parent, version, txPowerDbm);
  }

  private contend(): RadioAction {
    const { schedule, neighbors, queue } = this.parts;
    const { parent } = this.gradient;
    if (this.beaconing.isDue(neighbors.size, schedule.current !== undefined))
      return this.beacon(false);
    if (queue.length === 0 || !parent || !this.backoff.mayTransmit()) return LISTEN[COMMON_OFFSET];
    return this.data(COMMON_OFFSET, parent.address, 0, 0);
  }

  private beacon(scheduled: boolean): RadioAction {
    const frame = this.beaconing.next(scheduled, this.gradient.cost, this.parts.schedule.newest);
    if (!frame.broadcast) frame.gossip = this.parts.averaging.next();
    return { channelOffset: COMMON_OFFSET, frame, txPowerDbm: 0 };
  }

  private data(
    channelOffset: number,
    receiver: number,
    version: number,
    txPowerDbm: number,
  ): RadioAction {
    const { address: sender, queue } = this.parts;
    this.sentInSharedSlot = version === 0;
    const { reading, hops } = queue.oldest;
    return {
      channelOffset,
      frame: {
        kind: 'data',
        sender,
        receiver,
        version,
        hops: this.sentInSharedSlot ? hops + 1 : 0,
        reading,
      },
      txPowerDbm,
    };
  }
}
