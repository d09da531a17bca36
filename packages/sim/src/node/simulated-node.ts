import { createRandom } from '@motewise/core';
import {
  MAX_REPORT_NEIGHBORS,
  REFUSALS,
  type AirFrame,
  type Capacity,
  type Downlink,
  type Measurement,
  type Reading,
  type Status,
  type Survey,
  type Uplink,
} from '@motewise/protocol';
import type { Signal } from '../medium.js';
import { Averaging } from './averaging.js';
import { Driving } from './driving.js';
import { NeighborTable } from './neighbor-table.js';
import { ReadingQueue } from './reading-queue.js';
import { Schedule, type StoredPlan } from './schedule.js';
import { SlotEngine, type RadioAction } from './slot-engine.js';

/** The `firmware` in a simulated node's hello. */
export const SIMULATED_FIRMWARE = 'motewise-sim';

const DEFAULT_CAPACITY: Capacity = { neighbors: 512, queue: 2048, cells: 200_000, relays: 2048 };
const UNPLANNED_SAMPLE_SLOTS = 1000;
/** Five minutes at 10 ms. News waits only for the next of the shorter periods. */
const REPORT_SLOTS = 30_000;
const NEWS_SLOTS = 500;

/** What outlasts a restart, as flash does. The node writes to it. */
export interface NodeMemory {
  boot: number;
  plan?: StoredPlan;
}

export interface NodeOptions {
  readonly id: string;
  readonly address: number;
  readonly sink?: boolean;
  readonly seed?: number;
  readonly memory?: NodeMemory;
  readonly capacity?: Partial<Capacity>;
  /** Takes a message for the gateway. For readings, false means that there is no room. */
  readonly send: (message: Uplink) => boolean;
  /** Reads the sensors; undefined takes no reading. The sink is not asked. */
  readonly sense?: (slot: number) => Measurement[] | undefined;
}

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
  private readonly driving = new Driving();
  private readonly engine: SlotEngine;
  /** Spreads readings and reports over time, as clocks that started apart would. */
  private readonly stagger: number;
  private nextSlot = 0;
  private sequence = 0;
  private samplePeriodSlots = 0;
  private nextSampleSlot: number | undefined;
  private nextNewsSlot = 0;
  private nextReportSlot: number | undefined;
  private survey: Survey | undefined;
  private startedSurvey = 0;
  private finishedSurvey = 0;

  constructor(private readonly options: NodeOptions) {
    const { address, sink: isSink = false, send } = options;
    const random = createRandom(options.seed, address);
    const handOver = (reading: Reading): boolean =>
      send({ kind: 'readings', address, readings: [reading] });
    this.memory = options.memory ?? { boot: 0 };
    this.memory.boot++;
    this.capacity = { ...DEFAULT_CAPACITY, ...options.capacity };
    this.stagger = random.float();
    const schedule = (this.schedule = new Schedule(this.capacity, this.memory.plan));
    const neighbors = (this.neighbors = new NeighborTable(this.capacity.neighbors));
    const queue = (this.queue = new ReadingQueue(
      this.capacity.queue,
      isSink ? handOver : undefined,
    ));
    const averaging = (this.averaging = new Averaging(
      address,
      this.memory.boot,
      this.capacity.neighbors,
    ));
    this.engine = new SlotEngine({
      address,
      isSink,
      random,
      schedule,
      neighbors,
      queue,
      averaging,
    });
  }

  get status(): Status {
    const { schedule, queue } = this;
    return {
      slot: this.nextSlot,
      activeVersion: schedule.active?.version ?? 0,
      stagedVersion: schedule.staged?.version ?? 0,
      announcedVersion: schedule.newest?.version ?? 0,
      queued: queue.length,
      dropped: queue.dropped,
      broadcast: this.engine.beaconing.lastBroadcast,
      average: this.averaging.status,
      moving: this.driving.isMoving,
    };
  }

  /** Tells the node the number of its next slot, as a radio does when it joins after a restart. */
  setClock(slot: number): void {
    this.nextSlot = slot;
  }

  /** What the radio does in this slot; undefined to sleep. Slots must not go backward. */
  beginSlot(slot: number): RadioAction | undefined {
    this.nextSlot = slot + 1;
    if (this.schedule.advance(slot)) this.changePlan();
    if (this.survey && slot >= this.survey.startSlot && this.isSurveying(this.survey, slot)) {
      return this.driveFirst(this.engine.actInSurvey(this.survey, slot));
    }
    if (slot >= (this.nextSampleSlot ?? 0)) this.sampleIfDue(slot);
    if (slot >= this.nextNewsSlot) this.reportIfDue(slot);
    return this.driveFirst(this.engine.act());
  }

  /** Takes a frame off the air. True if the radio should acknowledge it. */
  hear(frame: AirFrame, signal: Signal): boolean {
    if (frame.kind === 'data') return this.engine.hearData(frame);
    this.driving.see(frame.sender, signal.offset);
    if (this.engine.hearBeacon(frame, signal, this.nextSlot)) this.sendReceipt(0);
    return false;
  }

  /** Ends a slot in which the node sent a data frame. */
  endTransmission(acknowledged: boolean): void {
    this.engine.endTransmission(acknowledged);
  }

  /** Takes a message from the gateway. */
  handle(message: Downlink): void {
    if (message.kind === 'identify') this.sendHello();
    else if (message.kind !== 'ack') this.sendReceipt(message.request, this.obey(message));
  }

  private obey(request: Downlink): number {
    if (request.kind === 'config') return this.schedule.stage(request);
    if (request.kind === 'survey') return this.acceptSurvey(request);
    if (request.kind === 'broadcast') this.engine.beaconing.hear(request, true);
    if (request.kind === 'averaging') this.averaging.follow(request.quantity);
    if (request.kind === 'chain') this.driving.follow(request);
    if (request.kind === 'activate') {
      const { version, startSlot, periodSlots, cellSlots, beaconSlots } = request;
      this.schedule.learn({ version, startSlot, periodSlots, cellSlots, beaconSlots });
    }
    if (request.kind === 'sampling' && request.periodSlots !== this.samplePeriodSlots) {
      this.samplePeriodSlots = request.periodSlots;
      this.nextSampleSlot = undefined;
    }
    return REFUSALS.none;
  }

  private driveFirst(action: RadioAction | undefined): RadioAction | undefined {
    if (action?.frame?.kind !== 'beacon') return action;
    const wasMoving = this.driving.isMoving;
    const move = this.driving.drive();
    if (this.driving.isMoving !== wasMoving) this.sendReceipt(0);
    return move ? { ...action, move } : action;
  }

  private changePlan(): void {
    const { active: config, current: timetable } = this.schedule;
    this.memory.plan = config && timetable && { config, timetable };
    this.engine.isSynced = true;
    this.nextSampleSlot = undefined;
    this.sendReceipt(0);
  }

  private acceptSurvey(survey: Survey): number {
    if (survey.id === this.finishedSurvey) this.sendReport(survey.id);
    else if (survey.id === this.survey?.id) return REFUSALS.none;
    else if (survey.startSlot < this.nextSlot) return REFUSALS.tooLate;
    else this.survey = survey;
    return REFUSALS.none;
  }

  private isSurveying({ id, startSlot, rounds, roundSlots }: Survey, slot: number): boolean {
    if (this.startedSurvey !== id) {
      this.startedSurvey = id;
      this.neighbors.clear();
      this.engine.beaconing.restartScheduledCount();
    }
    if (slot < startSlot + rounds * roundSlots) return true;
    this.survey = undefined;
    this.finishedSurvey = id;
    this.engine.isSynced = true;
    this.nextReportSlot = undefined;
    this.neighbors.finishSurvey(rounds);
    this.sendReport(id);
    return false;
  }

  private sampleIfDue(slot: number): void {
    const { address: origin, sink, sense } = this.options;
    const isPlanned = this.schedule.active !== undefined;
    const period = this.samplePeriodSlots || (isPlanned ? 1 : UNPLANNED_SAMPLE_SLOTS);
    this.nextSampleSlot ??= isPlanned ? slot : slot + Math.floor(this.stagger * period);
    // Cells are laid out for readings that are there when the frame starts.
    if (slot < this.nextSampleSlot || (isPlanned && this.schedule.phase !== 0)) return;
    this.nextSampleSlot = slot + period;
    const measurements = sink ? undefined : sense?.(slot);
    if (measurements === undefined) return;
    this.averaging.sense(measurements);
    this.queue.addOwn({
      origin,
      boot: this.memory.boot,
      sequence: this.sequence++,
      slot,
      measurements,
    });
  }

  private reportIfDue(slot: number): void {
    this.nextNewsSlot = slot + NEWS_SLOTS;
    if (this.options.sink && this.averaging.status) this.sendReceipt(0);
    this.nextReportSlot ??= slot + REPORT_SLOTS * (0.5 + this.stagger);
    if (slot < this.nextReportSlot && !this.neighbors.hasNews) return;
    this.nextReportSlot = undefined;
    this.sendReport(0);
  }

  private sendReport(survey: number): void {
    const { address, send } = this.options;
    const rest = this.neighbors.report();
    do {
      const neighbors = rest.splice(0, MAX_REPORT_NEIGHBORS);
      send({ kind: 'report', address, neighbors, finishedSurvey: rest.length === 0 ? survey : 0 });
    } while (rest.length > 0);
  }

  private sendHello(): void {
    const { id, address, sink = false, send } = this.options;
    const { capacity, status, memory } = this;
    // Reports sent while the link was down are lost.
    this.neighbors.hasNews ||= this.neighbors.size > 0;
    send({
      kind: 'hello',
      address,
      id,
      boot: memory.boot,
      sink,
      firmware: SIMULATED_FIRMWARE,
      capacity,
      status,
      connection: 0,
    });
  }

  private sendReceipt(request: number, refusal: number = REFUSALS.none): void {
    const { address, send } = this.options;
    send({ kind: 'receipt', address, request, status: this.status, refusal });
  }
}
