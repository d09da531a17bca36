import { InputError, quote, requireNumber } from '@motewise/core';

/** The sizes of one node's tables. One that is left out has no limit. */
export interface NodeCapacity {
  /** The cells that it can store, sending and receiving together. */
  readonly cells?: number;
  /** The readings that it can hold. A full node refuses packets, and loses a reading that it takes. */
  readonly queue?: number;
  /** How many nodes it can store as having chosen it for a relay. */
  readonly relays?: number;
}

/** By node id. Ids that are not in the network are ignored. */
export type Capacities = ReadonlyMap<string, NodeCapacity>;

/** Each table's size by node index; Infinity where there is no limit. */
export type Limits = Readonly<Record<keyof NodeCapacity, Float64Array>>;

const TABLES = ['cells', 'queue', 'relays'] as const;

export function requireCapacities(capacities: Capacities = new Map()): Capacities {
  if (typeof capacities?.get !== 'function') {
    throw new InputError('must be a Map from node id to capacity', { item: 'capacities' });
  }
  for (const [id, capacity] of capacities) {
    const item = `node ${quote(String(id))}`;
    if (typeof capacity !== 'object' || capacity === null) {
      throw new InputError('its capacity must be an object', { item });
    }
    for (const table of TABLES) {
      if (capacity[table] === undefined) continue;
      requireNumber(capacity[table], `${item}: ${table} capacity`, { integer: true, min: 0 });
    }
  }
  return capacities;
}

export function limitsOf(ids: readonly string[], capacities: Capacities): Limits {
  const [cells, queue, relays] = TABLES.map((table) =>
    Float64Array.from(ids, (id) => capacities.get(id)?.[table] ?? Infinity),
  );
  return { cells, queue, relays };
}

const CONTENTS = { cells: 'cells', queue: 'queued readings', relays: 'relay entries' };

/** `needed` is what the best attempt asked of the node, where that is known. */
export function capacityError(
  id: string,
  table: keyof NodeCapacity,
  limit: number,
  needed?: number,
): InputError {
  const attempt = needed === undefined ? '' : `; the closest needs ${needed}`;
  const reason = `no plan was found within its limit on ${CONTENTS[table]}, ${limit}${attempt}`;
  return new InputError(reason, { item: `node ${quote(id)}` });
}
