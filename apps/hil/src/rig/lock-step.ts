import type { ReadingId, Reply } from '@motewise/protocol';
import type { Signal } from '@motewise/sim';
import { allFinished } from '../cleanup.js';
import type { Air, AirRecord } from './air.js';
import { appendBounded, describeMessage, type Journal } from './journal.js';
import { checkMeasurements, DEFAULT_SENSOR, type Sensor } from './rig-node.js';
import type { Seat } from './seat.js';

/** A reading that a node took, whatever became of it. */
export interface TakenReading extends ReadingId {
  readonly node: string;
  readonly slot: number;
}

function describeRecord({
  from,
  to,
  channel,
  heardBy,
  acknowledged,
  frame,
  bytes,
}: AirRecord): string {
  const fate = `heard by ${heardBy.join(', ') || 'nobody'}${acknowledged ? ', acknowledged' : ''}`;
  return `${from} > ${to ?? 'all'} on channel ${channel}, ${fate}: ${describeMessage(frame ?? { bytes })}`;
}

/** Runs the boards' slots together: each says what its radio does, and the air decides who hears it. */
export class LockStep {
  readonly frames: AirRecord[] = [];
  readonly taken: TakenReading[] = [];
  readonly sensors = new Map<string, Sensor>();
  isSensing = true;
  private lastSent = new Map<number, AirRecord>();
  private isRunning = false;

  constructor(
    private readonly seats: readonly Seat[],
    private readonly air: Air,
    private readonly journal: Journal,
  ) {}

  /** Returns what was sent in the slot. */
  async runSlot(): Promise<AirRecord[]> {
    if (this.isRunning)
      throw new Error('the rig is already running: await each call that moves time');
    this.isRunning = true;
    try {
      const { slot } = this.journal;
      const actions = await allFinished(
        this.seats.map((seat, node) => this.step(seat, node, slot)),
      );
      this.journal.slot++;
      this.lastSent = await this.air.play(slot, actions, (node, bytes, signal) =>
        this.hear(node, bytes, signal),
      );
    } finally {
      this.isRunning = false;
    }
    const records = [...this.lastSent.values()];
    for (const record of records) {
      appendBounded(this.frames, record);
      this.journal.add('air', () => describeRecord(record), record.slot);
    }
    return records;
  }

  private async step(seat: Seat, node: number, slot: number): Promise<Reply['action']> {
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
    node: number,
    frame: Uint8Array,
    { rssiDbm, distanceM, offset }: Signal,
  ): Promise<boolean> {
    const rangeMm =
      distanceM === undefined ? undefined : Math.min(2 ** 32 - 1, Math.round(1000 * distanceM));
    const reply = await this.seats[node].exchange({
      kind: 'hear',
      frame,
      rssiDbm,
      rangeMm,
      offset,
    });
    return reply.acknowledges ?? false;
  }
}
