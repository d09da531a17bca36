import { indexIds } from './graph.js';

/** Fowler, Noll and Vo's hash, then spread into the high bits. Never 0. */
function hashOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) | 1;
}

/** A longer run of full slots means that the hash suits these ids badly. */
const MAX_PROBES = 200;

/** Whether a flat table of hashes shows the ids to be valid and distinct. */
function areClearlyDistinct(ids: readonly string[]): boolean {
  const shift = Math.clz32(ids.length + 1) - 1;
  const lastSlot = -1 >>> shift;
  // Each slot holds a hash and the position of its id.
  const table = new Int32Array(2 * (lastSlot + 1));
  for (let index = 0; index < ids.length; index++) {
    const id = ids[index];
    if (typeof id !== 'string' || id === '') return false;
    const hash = hashOf(id);
    let slot = hash >>> shift;
    for (let probes = 0; table[2 * slot] !== 0; slot = (slot + 1) & lastSlot) {
      if (table[2 * slot] === hash && ids[table[2 * slot + 1]] === id) return false;
      if (++probes > MAX_PROBES) return false;
    }
    table[2 * slot] = hash;
    table[2 * slot + 1] = index;
  }
  return true;
}

/** Refuses what `indexIds` refuses, several times as fast on a large graph, as it builds no map. */
export function requireDistinctIds(ids: readonly string[]): void {
  if (!areClearlyDistinct(ids)) indexIds(ids);
}
