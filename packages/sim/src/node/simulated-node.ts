import { createRandom } from '@motewise/core';
import {
  decodeDownlink,
  encodeUplink,
  MAX_REPORT_NEIGHBORS,
  REFUSALS,
  type AirFrame,
  type Capacity,
  type Downlink,
  type DownParcel,
  type Reading,
  type SinkState,
  type Status,
  type Uplink,
  type UpParcel,
} from '@motewise/protocol';
import type { Signal } from '../medium.js';
import { unlessMalformed } from '../unless-malformed.js';
import { Averaging } from './averaging.js';
import {
  LOST_SLOTS,
  MESHED_REPORT_NEIGHBORS,
  SCAN_CYCLE_SLOTS,
  SCAN_SLOTS,
  SHORT_ADDRESSES,
} from './constants.js';
import { Driving } from './driving.js';
import { DutyMeter } from './duty-meter.js';
import { Fragments } from './fragments.js';
import { NeighborTable } from './neighbor-table.js';
import type { NodeMemory, NodeOptions } from './node-options.js';
import { PendingUplinks } from './pending-uplinks.js';
import { ReadingQueue } from './reading-queue.js';
import { Schedule } from './schedule.js';
import { SlotEngine } from './slot-engine.js';
import { Surveying } from './surveying.js';
import { Timers } from './timers.js';
import { LISTEN, type RadioAction } from './transmitter.js';

/** The `firmware` in a simulated node's hello. */
export const SIMULATED_FIRMWARE = 'motewise-sim';

const DEFAULT_CAPACITY: Capacity = {
  neighbors: 512,
  queue: 2048,
  cells: 200_000,
  relays: 2048,
  kept: 1024,
};

/**
 * A node as a state machine without I/O. It knows the slot number, what its radio hears and what
 * the gateway tells it. In each slot call `beginSlot`, then `hear` or `endTransmission`.
 */
export class SimulatedNode {
  private readonly memory: NodeMemory;
  private readonly capacity: Capacity;
  private readonly schedule: Schedule;
  private readonly neighbors: NeighborTable;
  private readonly queue: ReadingQueue;
  private readonly averaging: Averaging;
  private readonly driving = new Driving(() => (this.pending.hasChange = true));
  private readonly fragments: Fragments;
  private readonly engine: SlotEngine;
  private readonly pending: PendingUplinks;
  private readonly isMeshed: boolean;
  private readonly timers: Timers;
  private readonly surveying: Surveying;
  private readonly meter = new DutyMeter();
  private nextSlot = 0;
  private beaconlessSlots = 0;
  private hasClock: boolean;
  private slotsRun = 0;
  private sharedSlotsRun = 0;

  constructor(private readonly options: NodeOptions) {
    const { address, sink: isSink = false, send } = options;
    const random = createRandom(options.seed, address);
    const handOver = (reading: Reading): boolean =>
      send({ kind: 'readings', address, readings: [reading] });
    this.memory = options.memory ?? { boot: 0 };
    this.memory.boot++;
    this.capacity = { ...DEFAULT_CAPACITY, ...options.capacity };
    const isMeshed = (this.isMeshed = !isSink && options.meshed === true);
    const stagger = random.float();
    const schedule = (this.schedule = new Schedule(this.capacity, isSink, this.memory.plan));
    const neighbors = (this.neighbors = new NeighborTable(this.capacity.neighbors));
    const queue = (this.queue = new ReadingQueue(this.capacity, isSink ? handOver : undefined));
    const averaging = (this.averaging = new Averaging(
      address,
      this.memory.boot,
      this.capacity.neighbors,
    ));
    const fragments = (this.fragments = new Fragments({
      address,
      boot: this.memory.boot,
      isSink,
      isMeshed,
      nextMessage: () => {
        const message = this.pending.next();
        return message && encodeUplink(message);
      },
      onMessage: (bytes) => this.handleFromMesh(bytes),
    }));
    this.engine = new SlotEngine({
      address,
      isSink,
      random,
      schedule,
      neighbors,
      queue,
      averaging,
      fragments,
    });
    this.pending = new PendingUplinks({
      address,
      neighbors,
      watch: this.engine.watch,
      neighborsPerReport: () =>
        isMeshed
          ? MESHED_REPORT_NEIGHBORS + Number(this.surveying.wasSpread && address < SHORT_ADDRESSES)
          : MAX_REPORT_NEIGHBORS,
      status: () => this.status,
      hello: () => this.hello(),
    });
    const { memory, pending, meter } = this;
    const tables = { memory, schedule, neighbors, queue, averaging, pending, meter };
    this.timers = new Timers({
      ...tables,
      address,
      isSink,
      isMeshed,
      stagger,
      sense: options.sense,
    });
    this.surveying = new Surveying(address, neighbors, this.engine, pending, this.timers);
    this.pending.hasHello = isMeshed;
    this.hasClock = !isMeshed;
  }

  get status(): Status {
    const { schedule, queue } = this;
    const { active, activeVersion } = schedule;
    return {
      slot: this.nextSlot,
      activeVersion,
      stagedVersion: schedule.staged?.version ?? 0,
      announcedVersion: schedule.newest?.version ?? 0,
      queued: queue.length,
      dropped: queue.dropped,
      broadcast: this.engine.beaconing.lastBroadcast,
      average: this.averaging.status,
      moving: this.driving.isMoving,
      carriedFrom: active?.version === activeVersion ? undefined : active?.version,
      samplePeriodSlots: this.memory.samplePeriodSlots || undefined,
      readingSlots: active?.sleep?.periodSlots,
      taken: active?.sleep && this.timers.sequence,
      neighbors: this.isMeshed && !schedule.current ? this.neighbors.size : undefined,
    };
  }

  /** Whether it has yet to hear a beacon that tells it where slots begin. */
  get isScanning(): boolean {
    return !this.hasClock;
  }

  /** Its next slots that it would surely sleep through, and that can be passed with `skip`. Any other call may end them. */
  get idleSlots(): number {
    const { nextSlot: slot, schedule, engine, timers } = this;
    if (!this.hasClock || !schedule.sleeps) return 0;
    const untilChange = Math.min(schedule.changeSlot, this.surveying.startSlot) - slot;
    return Math.max(0, Math.min(engine.idleSlots(slot), timers.idleSlots(slot), untilChange));
  }

  skip(slots: number): void {
    this.nextSlot += slots;
    this.slotsRun += slots;
    this.beaconlessSlots += slots;
  }

  /** The readings in its queue, oldest first. */
  get heldReadings(): Reading[] {
    return this.queue.readings;
  }

  /** What a sink tells its host. */
  get sinkState(): SinkState {
    return {
      slots: this.slotsRun >>> 0,
      sharedSlots: this.sharedSlotsRun >>> 0,
      takesParcel: this.fragments.takesDown,
    };
  }

  /** On a sink, whether a fragment waits for its host. */
  get hasParcel(): boolean {
    return this.options.sink === true && this.fragments.up.length > 0;
  }

  /** On a sink, hands over the oldest fragment that has arrived. */
  takeParcel(): UpParcel | undefined {
    return this.hasParcel ? this.fragments.up.shift() : undefined;
  }

  /** Gives a sink a fragment to send. False if it has no room, or is no sink. */
  sendParcel({ route, number, offset, last, payload }: DownParcel): boolean {
    if (!this.options.sink || !this.fragments.takesDown) return false;
    this.fragments.down.push({ route, number, offset, last, payload });
    return true;
  }

  /** Has a sink ask all meshed nodes for a hello. */
  callRoll(): void {
    if (this.options.sink) this.answerRollCall(this.nextSlot);
  }

  /** Tells the node the number of its next slot. A meshed node believes only beacons. */
  setClock(slot: number): void {
    if (!this.isMeshed) this.nextSlot = slot;
  }

  /**
   * What the radio does in this slot; undefined to sleep. Slots must not go backward. A meshed node
   * ignores the number, and counts on from its own.
   */
  beginSlot(number: number): RadioAction | undefined {
    this.setClock(number);
    const slot = this.nextSlot++;
    const isLost = ++this.beaconlessSlots > LOST_SLOTS && this.isMeshed;
    if (isLost && !this.schedule.current) this.engine.isSynced = false;
    const action = this.hasClock ? this.driving.before(this.act(slot)) : LISTEN;
    this.tell();
    // Listening in every slot for a network that is not there would empty its battery in two weeks.
    const rests = isLost && !this.engine.isSynced && !action?.frame;
    if (!action || (rests && this.beaconlessSlots % SCAN_CYCLE_SLOTS >= SCAN_SLOTS))
      return undefined;
    this.meter.countAction(action);
    return action;
  }

  /** Takes a frame off the air. True if the radio should acknowledge it. */
  hear(frame: AirFrame, signal: Signal): boolean {
    const acknowledges =
      frame.kind !== 'beacon' &&
      this.hasClock &&
      this.engine.hearAddressed(frame, this.nextSlot - 1);
    this.meter.countReception(frame, acknowledges);
    if (frame.kind !== 'beacon') return acknowledges;
    this.beaconlessSlots = 0;
    if (this.isMeshed) this.followClock(frame);
    if (!this.hasClock || this.surveying.hear(frame, signal)) return false;
    this.driving.see(frame.sender, signal.offset);
    if (this.engine.hearBeacon(frame, signal, this.nextSlot)) this.pending.hasChange = true;
    this.answerRollCall(frame.rollCall ?? 0);
    this.tell();
    return false;
  }

  /** Ends a slot in which the node sent a frame that asks for an acknowledgement. */
  endTransmission(acknowledged: boolean): void {
    this.meter.countAckWait(acknowledged);
    this.engine.endTransmission(acknowledged);
  }

  /** Takes a message from the node's own link, and answers there. */
  handle(message: Downlink): void {
    const { address, send } = this.options;
    if (message.kind === 'identify') {
      // Reports sent while the link was down are lost.
      if (!this.isMeshed) this.neighbors.markAllAsNews();
      send(this.hello());
    } else if (message.kind !== 'ack') {
      const refusal = this.obey(message);
      send({ kind: 'receipt', address, request: message.request, status: this.status, refusal });
    }
    this.tell();
  }

  private handleFromMesh(bytes: Uint8Array): void {
    const message = unlessMalformed(() => decodeDownlink(bytes));
    if (message === undefined || message.kind === 'ack') return;
    if (message.kind === 'identify') this.pending.hasHello = true;
    else this.pending.receipt = { request: message.request, refusal: this.obey(message) };
  }

  private answerRollCall(slot: number): void {
    // One from the future was made before the sink's clock went back.
    if (slot > this.nextSlot || !this.engine.beaconing.hearRollCall(slot, this.neighbors.size))
      return;
    this.pending.hasHello = this.isMeshed;
    this.fragments.isHeartbeatDue = true;
  }

  /** A node with a link of its own tells its news at once. */
  private tell(): void {
    if (this.isMeshed) return;
    for (let message; (message = this.pending.next());) this.options.send(message);
  }

  /** The first beacon sets the clock, and after that only those from the next hop to the sink. */
  private followClock({ sender, slot }: AirFrame<'beacon'>): void {
    if (slot === undefined) return;
    if (this.hasClock && (slot + 1 === this.nextSlot || sender !== this.engine.routing.nextHop))
      return;
    this.hasClock = true;
    this.nextSlot = slot + 1;
    this.timers.restart();
    this.engine.beaconing.rollCall = 0;
  }

  private act(slot: number): RadioAction | undefined {
    const { schedule, engine } = this;
    if (schedule.advance(slot)) this.changePlan();
    const survey = this.surveying.advance(slot);
    if (survey) return engine.actInSurvey(survey === 'sends', slot);
    this.slotsRun++;
    if (schedule.slotKind === 'shared') this.sharedSlotsRun++;
    if (!schedule.sleeps) this.fragments.tick(this.neighbors.size);
    if (schedule.current && schedule.phase === 0) engine.beginFrame();
    this.timers.run(slot);
    return engine.act(slot);
  }

  private obey(request: Downlink): number {
    if (request.kind === 'config') return this.schedule.stage(request);
    if (request.kind === 'survey') return this.surveying.accept(request, this.nextSlot);
    if (request.kind === 'broadcast') this.engine.beaconing.hear(request, true);
    if (request.kind === 'averaging') this.averaging.follow(request.quantity);
    if (request.kind === 'chain') this.driving.follow(request);
    if (request.kind === 'resend') this.queue.resend(request);
    if (request.kind === 'activate') this.engine.learn(request);
    if (request.kind === 'sampling') this.timers.setSamplePeriod(request.periodSlots);
    return REFUSALS.none;
  }

  private changePlan(): void {
    const { active: config, current: timetable } = this.schedule;
    this.memory.plan = config && timetable && { config, timetable };
    this.engine.isSynced = true;
    this.engine.followPlan();
    this.timers.followPlan();
    this.pending.hasChange = true;
  }

  private hello(): Uplink<'hello'> {
    const { id, address, sink = false, firmware = SIMULATED_FIRMWARE } = this.options;
    const { capacity, status, memory, isMeshed: meshed } = this;
    const identity = { address, id, boot: memory.boot, sink, firmware, capacity, meshed };
    return { kind: 'hello', ...identity, status, connection: 0 };
  }
}
