import { MAX_BATCH_READINGS, readingKey, type Reading, type ReadingId } from '@motewise/protocol';

/** Readings sent and not yet acknowledged: enough to fill the path, few enough not to flood it. */
const WINDOW_READINGS = 8 * MAX_BATCH_READINGS;

/** The readings that a publisher still answers for. It does no I/O and reads no clock. */
export class Outbox {
  private readonly waiting = new Map<string, Reading>();
  private readonly inFlight = new Map<string, { reading: Reading; overdue: boolean }>();

  constructor(private readonly capacity: number) {}

  get size(): number {
    return this.waiting.size + this.inFlight.size;
  }

  /** Takes all of the readings, or none if they do not fit. */
  add(readings: readonly Reading[]): boolean {
    if (this.size + readings.length > this.capacity) return false;
    for (const reading of readings) {
      const key = readingKey(reading);
      if (!this.inFlight.has(key)) this.waiting.set(key, reading);
    }
    return true;
  }

  /** The next readings to publish; empty when none waits or the window is full. */
  nextBatch(): Reading[] {
    const room = Math.min(MAX_BATCH_READINGS, WINDOW_READINGS - this.inFlight.size);
    const batch: Reading[] = [];
    for (const [key, reading] of this.waiting) {
      if (batch.length >= room) break;
      batch.push(reading);
      this.waiting.delete(key);
      this.inFlight.set(key, { reading, overdue: false });
    }
    return batch;
  }

  acknowledge(ids: readonly ReadingId[]): void {
    for (const key of ids.map(readingKey)) {
      if (!this.inFlight.delete(key)) this.waiting.delete(key);
    }
  }

  /** Call at intervals: what was already in flight at the call before is sent again. */
  requeueOverdue(): void {
    for (const [key, entry] of this.inFlight) {
      if (entry.overdue) {
        this.inFlight.delete(key);
        this.waiting.set(key, entry.reading);
      }
      entry.overdue = true;
    }
  }

  requeueAll(): void {
    for (const [key, { reading }] of this.inFlight) this.waiting.set(key, reading);
    this.inFlight.clear();
  }
}
