import { selectReadings, type StoredReading } from '../store/reading-table.js';
import type { Store } from '../store/store.js';

/** Further behind than this, it is cheaper to look up each node's newest readings than to read all. */
const MAX_BEHIND = 2000;
/** How far back a node's quantities are looked for. */
const RECALLED_READINGS = 32;
const MAX_QUANTITIES = 32;

export interface NodeValues {
  /** By quantity. */
  readonly values: Map<number, number>;
  /** Of the last reading that went in. */
  id: number;
  receivedMs: number;
}

function merge(latest: NodeValues, { id, receivedMs, measurements }: StoredReading): void {
  if (id <= latest.id) return;
  Object.assign(latest, { id, receivedMs });
  for (const { quantity, value } of measurements)
    if (latest.values.has(quantity) || latest.values.size < MAX_QUANTITIES)
      latest.values.set(quantity, value);
}

/** Each node's newest value of each quantity. It follows the store, whichever gateway took the reading in. */
export class LatestValues {
  private readonly nodes = new Map<number, NodeValues>();
  /** The nodes whose values are right up to `cursor`. */
  private readonly current = new Set<number>();
  private cursor: number;

  constructor(private readonly store: Store) {
    this.cursor = store.counters.lastId;
  }

  /** Returns the addresses that have new readings, or `any` if there were too many to read. */
  async advance(): Promise<number[] | 'any'> {
    const [after, through] = [this.cursor, this.store.counters.lastId];
    if (through <= after) return [];
    if (through - after > MAX_BEHIND) {
      this.current.clear();
      this.cursor = through;
      return 'any';
    }
    const readings = await selectReadings(this.store.database, {
      after,
      through,
      limit: MAX_BEHIND,
    });
    this.cursor = through;
    for (const reading of readings) {
      const latest = this.current.has(reading.origin) && this.nodes.get(reading.origin);
      if (latest) merge(latest, reading);
    }
    return readings.map(({ origin }) => origin);
  }

  async of(origin: number): Promise<NodeValues> {
    const latest = this.nodes.get(origin) ?? { values: new Map(), id: 0, receivedMs: 0 };
    if (this.current.has(origin)) return latest;
    const selection = { origin, through: this.cursor, limit: RECALLED_READINGS };
    for (const reading of await selectReadings(this.store.database, selection))
      merge(latest, reading);
    this.nodes.set(origin, latest);
    this.current.add(origin);
    return latest;
  }
}
