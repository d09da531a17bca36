import { SLOT_MS } from './wait.js';

/** About ten minutes of a busy rig. Past it the older half is let go. */
const MAX_ENTRIES = 400_000;

export interface Entry {
  /** By the wall's clock. */
  readonly ms: number;
  readonly slot: number;
  /** The rig's time, where it is known more closely than to the slot. */
  readonly timeUs?: number;
  /** For the air: the board that sent. */
  readonly sender?: string;
  readonly source: string;
  /** Most logs are never read, so a line may be put into words only then. */
  readonly text: string | (() => string);
}

/** Appends to a list, and keeps the newer half of it once it has reached its limit. */
export function appendBounded<Item>(items: Item[], item: Item, limit = MAX_ENTRIES): void {
  if (items.length >= limit) items.splice(0, limit / 2);
  items.push(item);
}

/** All that happens on a rig, in the order of time. */
export class Journal {
  /** The next slot to run. */
  slot = 0;
  readonly entries: Entry[] = [];
  private readonly startMs = performance.now();

  add(source: string, text: Entry['text']): void {
    this.addAt(undefined, source, text);
  }

  addAt(timeUs: number | undefined, source: string, text: Entry['text'], sender?: string): void {
    const slot = timeUs === undefined ? this.slot : Math.floor(timeUs / 1000 / SLOT_MS);
    const ms = performance.now() - this.startMs;
    appendBounded(this.entries, { ms, slot, timeUs, source, text, sender });
  }

  lines(): string[] {
    return this.entries.map(({ ms, slot, source, text }) => {
      const when = `${(ms / 1000).toFixed(3).padStart(8)} s  slot ${String(slot).padEnd(6)}`;
      return `${when} ${source.padEnd(8)} ${typeof text === 'string' ? text : text()}`;
    });
  }
}

/** A message on one line, with its bytes in hex. */
export function describeMessage(message: object): string {
  return JSON.stringify(message, function (this: Record<string, unknown>, key, value: unknown) {
    const original = this[key];
    return original instanceof Uint8Array ? Buffer.from(original).toString('hex') : value;
  });
}
