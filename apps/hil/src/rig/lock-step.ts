import { setTimeout as delay } from 'node:timers/promises';
import type { ReadingId } from '@motewise/protocol';
import type { Signal } from '@motewise/sim';
import { allFinished } from '../cleanup.js';
import type { Action, Air, AirRecord } from './air.js';
import type { AirLog } from './air-log.js';
import { appendBounded, type Journal } from './journal.js';
import { checkMeasurements, DEFAULT_SENSOR, type Sensor } from './rig-node.js';
import type { Seat } from './seat.js';
import { SLOT_MS } from './wait.js';

/** A reading that a node took, whatever became of it. */
export interface TakenReading extends ReadingId {
  readonly node: string;
  readonly slot: number;
}

/** A radio whose slots the bench runs. */
export interface SlotRadio {
  step(slot: number): Promise<Action | undefined>;
  /** Resolves with whether it acknowledges. */
  hear(frame: Uint8Array, signal: Signal): Promise<boolean>;
  /** Says what it knows of a frame that it sent. */
  describe?(record: AirRecord): AirRecord;
}

/** Runs the boards' slots together: each says what its radio does, and the air decides who hears it. */
export class LockStep {
  readonly taken: TakenReading[] = [];
  readonly sensors = new Map<string, Sensor>();
  /** By address less one. */
  readonly radios: (SlotRadio | undefined)[];
  /** Runs a slot's time on the boards that have a virtual clock of their own. */
  advance?: () => Promise<void>;
  isSensing = true;
  private lastSent = new Map<number, AirRecord>();
  private running?: { readonly done: Promise<AirRecord[]>; readonly isShared: boolean };

  constructor(
    private readonly air: Air,
    private readonly log: AirLog,
    private readonly journal: Journal,
  ) {
    this.radios = air.network.nodes.map(() => undefined);
  }

  addSeat(seat: Seat): void {
    const node = seat.setup.address - 1;
    this.radios[node] = {
      step: (slot) => this.step(seat, node, slot),
      hear: (frame, signal) => this.hear(seat, frame, signal),
    };
  }

  /** Returns what was sent in the slot. Waits share their slots, so that several can be under way at once. */
  async runSlot({ isShared = false } = {}): Promise<AirRecord[]> {
    if (this.running && !isShared && !this.running.isShared)
      throw new Error('the rig is already running: await each call that moves time');
    this.running ??= { isShared, done: this.play().finally(() => (this.running = undefined)) };
    return this.running.done;
  }

  private async play(): Promise<AirRecord[]> {
    const { radios, journal } = this;
    const { slot } = journal;
    // Where no board follows the rig's time, a slot is just that much of the wall's.
    if (this.advance) await this.advance();
    else if (!radios.some(Boolean)) await delay(SLOT_MS);
    const actions = await allFinished(radios.map(async (radio) => radio?.step(slot)));
    journal.slot++;
    this.lastSent = await this.air.play(
      slot,
      actions,
      async (node, bytes, signal) => (await radios[node]?.hear(bytes, signal)) ?? false,
    );
    const records = [...this.lastSent].map(
      ([node, sent]) => radios[node]?.describe?.(sent) ?? sent,
    );
    this.log.add(records);
    return records;
  }

  private async step(seat: Seat, node: number, slot: number): Promise<Action | undefined> {
    if (!seat.isOn) return undefined;
    const { id, address: origin } = seat.setup;
    const sensor = this.isSensing ? (this.sensors.get(id) ?? DEFAULT_SENSOR) : [];
    const measurements =
      sensor === 'own'
        ? []
        : typeof sensor === 'function'
          ? checkMeasurements(sensor(slot))
          : [...sensor];
    const acknowledged = this.lastSent.get(node)?.acknowledged ?? false;
    const { action, sensed, boot } = await seat.exchange({
      kind: 'step',
      acknowledged,
      measurements,
      ownSensors: sensor === 'own',
    });
    if (sensed !== undefined)
      appendBounded(this.taken, { node: id, origin, boot, sequence: sensed, slot });
    return action;
  }

  private async hear(
    seat: Seat,
    frame: Uint8Array,
    { rssiDbm, distanceM, offset }: Signal,
  ): Promise<boolean> {
    const rangeMm =
      distanceM === undefined ? undefined : Math.min(2 ** 32 - 1, Math.round(1000 * distanceM));
    const reply = await seat.exchange({
      kind: 'hear',
      frame,
      rssiDbm,
      rangeMm,
      offset,
    });
    return reply.acknowledges ?? false;
  }
}
