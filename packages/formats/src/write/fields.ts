import type { Link, NetworkNode } from '@motewise/radio';
import { defined } from '../table/words.js';

export type Value = string | number | boolean;
export type Fields = Readonly<Record<string, Value | undefined>>;

function seconds(ms: number | undefined): string | undefined {
  return ms === undefined ? undefined : `${ms / 1000}s`;
}

/** Under the names that our readers know. Degrees are written where the meters came from them. */
export function nodeFields(node: NetworkNode): Fields {
  const { name: label, role, offline, lat, lon, x, y, z, weight } = node;
  const place = lat === undefined ? { x, y } : { lat, lon };
  const ranges = { range: node.rangeM, interference_range: node.interferenceRangeM };
  const seen = node.lastSeenMs === undefined ? undefined : new Date(node.lastSeenMs).toISOString();
  const duty = {
    period: seconds(node.periodMs),
    deadline: seconds(node.deadlineMs),
    power: node.power,
    battery_mah: node.batteryMah,
    // The role says it already.
    relay: role === 'leaf' ? undefined : node.relay,
  };
  return defined({
    label,
    ...place,
    z,
    role,
    offline,
    weight,
    ...ranges,
    ...duty,
    last_seen: seen,
  });
}

export function linkFields({ pdr, rssiDbm, lqi, distanceM, medium, assumed }: Link): Fields {
  return defined({ pdr, rssi: rssiDbm, lqi, distance: distanceM, medium, assumed });
}

/** Each name that any row has, with the first value under it. */
export function fieldsInUse(rows: readonly Fields[]): Map<string, Value> {
  const examples = new Map<string, Value>();
  for (const row of rows) {
    for (const [name, value] of Object.entries(row)) {
      if (value !== undefined && !examples.has(name)) examples.set(name, value);
    }
  }
  return examples;
}
