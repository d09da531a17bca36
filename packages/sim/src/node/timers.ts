import type { Averaging } from './averaging.js';
import {
  MESHED_UNPLANNED_SAMPLE_SLOTS,
  NEIGHBORS_PER_REPORT_PERIOD,
  NEWS_SLOTS,
  REPORT_SLOTS,
  UNPLANNED_SAMPLE_SLOTS,
} from './constants.js';
import type { DutyMeter } from './duty-meter.js';
import type { NeighborTable } from './neighbor-table.js';
import type { NodeMemory, NodeOptions } from './node-options.js';
import type { PendingUplinks } from './pending-uplinks.js';
import type { ReadingQueue } from './reading-queue.js';
import type { Schedule } from './schedule.js';
import { slotsUntil } from './sleeping.js';

export interface TimerParts extends Pick<NodeOptions, 'address' | 'sense'> {
  readonly isSink: boolean;
  readonly isMeshed: boolean;
  /** From 0 to 1. It spreads the nodes over time, as clocks that started apart would. */
  readonly stagger: number;
  readonly memory: NodeMemory;
  readonly schedule: Schedule;
  readonly neighbors: NeighborTable;
  readonly queue: ReadingQueue;
  readonly averaging: Averaging;
  readonly pending: PendingUplinks;
  readonly meter: DutyMeter;
}

/** Takes a node's readings and has its reports made, each when it is due. */
export class Timers {
  /** That of the next reading. */
  sequence = 0;
  private nextSampleSlot: number | undefined;
  private nextNewsSlot = 0;
  private nextReportSlot: number | undefined;

  constructor(private readonly parts: TimerParts) {}

  setSamplePeriod(slots: number): void {
    const { memory } = this.parts;
    if (slots !== (memory.samplePeriodSlots ?? 0)) this.nextSampleSlot = undefined;
    memory.samplePeriodSlots = slots;
  }

  followPlan(): void {
    this.nextSampleSlot = undefined;
    if (!this.parts.schedule.active?.sleep) this.parts.meter.stop();
  }

  restartReports(): void {
    this.nextReportSlot = undefined;
  }

  /** For a clock that has jumped. */
  restart(): void {
    this.nextSampleSlot = this.nextReportSlot = undefined;
    this.nextNewsSlot = 0;
    this.parts.meter.stop();
  }

  /** Call in each slot outside a survey. */
  run(slot: number): void {
    const { schedule, neighbors, pending } = this.parts;
    if (schedule.sleeps) return this.runAsleep(slot);
    if (schedule.startsBeaconCycle && neighbors.hasNews) pending.report();
    // Cells are laid out for readings that are there when the slotframe starts.
    this.sampleIfDue(slot, schedule.phase === 0);
    if (slot >= this.nextNewsSlot) this.reportIfDue(slot);
  }

  /** Under a sleeping slotframe: the slots from `slot` on in which `run` does nothing, unless a slotframe begins. */
  idleSlots(slot: number): number {
    const sleep = this.parts.schedule.active?.sleep;
    if (!sleep) return (this.nextSampleSlot ?? 0) - slot;
    return sleep.periodSlots > 0 ? slotsUntil(slot, sleep.sampleSlot, sleep.periodSlots) : Infinity;
  }

  private runAsleep(slot: number): void {
    const { schedule, neighbors, pending, meter, stagger } = this.parts;
    if (schedule.phase === 0 && neighbors.hasNews) pending.report();
    const { active } = schedule;
    if (!active?.sleep) return this.sampleIfDue(slot, false);
    const { periodSlots, sampleSlot } = active.sleep;
    if (slot - periodSlots * Math.floor(slot / periodSlots) !== sampleSlot) return;
    this.sampleIfDue(slot, true);
    const dutyPpm = meter.take(slot, periodSlots, stagger);
    if (dutyPpm !== undefined) pending.reportSelf(dutyPpm, active.parent);
  }

  private sampleIfDue(slot: number, isDueInPlan: boolean): void {
    if (slot < (this.nextSampleSlot ?? 0)) return;
    const { schedule, memory, isMeshed, isSink, stagger, sense, averaging, queue, address } =
      this.parts;
    const isPlanned = schedule.active !== undefined;
    const unplanned = isMeshed ? MESHED_UNPLANNED_SAMPLE_SLOTS : UNPLANNED_SAMPLE_SLOTS;
    const period = memory.samplePeriodSlots || (isPlanned ? 1 : unplanned);
    this.nextSampleSlot ??= isPlanned ? slot : slot + Math.floor(stagger * period);
    if (slot < this.nextSampleSlot || (isPlanned && !isDueInPlan)) return;
    this.nextSampleSlot = slot + period;
    const measurements = isSink ? undefined : sense?.(slot);
    if (measurements === undefined) return;
    averaging.sense(measurements);
    const reading = {
      origin: address,
      boot: memory.boot,
      sequence: this.sequence++,
      slot,
      measurements,
    };
    queue.addOwn(reading, schedule.active?.sleep?.track ?? 0);
  }

  private reportIfDue(slot: number): void {
    const { schedule, neighbors, pending, averaging, isSink, isMeshed, stagger } = this.parts;
    this.nextNewsSlot = slot + NEWS_SLOTS;
    if (isSink && averaging.status) pending.hasChange = true;
    // Before the first plan, a mesh has no air to spare for what the survey will tell anyway.
    if (neighbors.hasNews && (!isMeshed || schedule.current)) pending.report();
    this.nextReportSlot ??= slot + REPORT_SLOTS / 2 + Math.floor(REPORT_SLOTS * stagger);
    const extraPeriods = isMeshed ? Math.floor(neighbors.size / NEIGHBORS_PER_REPORT_PERIOD) : 0;
    if (slot < this.nextReportSlot + extraPeriods * REPORT_SLOTS) return;
    this.restartReports();
    pending.reportAll(0);
  }
}
