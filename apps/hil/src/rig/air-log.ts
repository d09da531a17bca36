import type { AirRecord } from './air.js';
import { appendBounded, describeMessage, type Journal } from './journal.js';
import { SLOT_MS } from './wait.js';

function describeRecord(record: AirRecord): string {
  const { from, to, channel, heardBy, acknowledged, frame, bytes } = record;
  const fate = `heard by ${heardBy.join(', ') || 'nobody'}${acknowledged ? ', acknowledged' : ''}`;
  const content = frame ? describeMessage(frame) : Buffer.from(bytes).toString('hex');
  return `${from} > ${to ?? 'all'} on channel ${channel}, ${fate}: ${content}`;
}

/** Keeps what went on the air, from every kind of radio. */
export class AirLog {
  readonly frames: AirRecord[] = [];

  constructor(
    private readonly journal: Journal,
    private readonly capture?: (records: readonly AirRecord[]) => void,
  ) {}

  add(records: readonly AirRecord[]): void {
    for (const record of records) {
      appendBounded(this.frames, record);
      const timeUs = record.timeUs ?? 1000 * SLOT_MS * record.slot;
      this.journal.addAt(timeUs, 'air', () => describeRecord(record), record.from);
    }
    if (records.length > 0) this.capture?.(records);
  }
}
