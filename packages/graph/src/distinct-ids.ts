import { indexIds } from './graph.js';

/** Fowler, Noll and Vo's hash, then spread into the high bits. */
function hashOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
}

/** A longer run of full slots means that the hash suits these ids badly. */
const MAX_PROBES = 200;

/** Whether a flat table of hashes shows the ids to be valid and distinct. */
function areClearlyDistinct(ids: readonly string[]): boolean {
  const shift = Math.clz32(ids.length + 1) - 1;
  const lastSlot = -1 >>> shift;
  // Each slot holds the position of an id plus one.
  const table = new Int32Array(lastSlot + 1);
  const hashes = new Int32Array(ids.length);
  for (let index = 0; index < ids.length; index++) {
    if (typeof ids[index] !== 'string' || ids[index] === '') return false;
    hashes[index] = hashOf(ids[index]);
  }
  for (let index = 0; index < ids.length; index++) {
    const hash = hashes[index];
    let slot = hash >>> shift;
    for (let probes = 0; table[slot] !== 0; slot = (slot + 1) & lastSlot) {
      const earlier = table[slot] - 1;
      if (hashes[earlier] === hash && ids[earlier] === ids[index]) return false;
      if (++probes > MAX_PROBES) return false;
    }
    table[slot] = index + 1;
  }
  return true;
}

/** Refuses what `indexIds` refuses, several times as fast on a large graph, as it builds no map. */
export function requireDistinctIds(ids: readonly string[]): void {
  if (!areClearlyDistinct(ids)) indexIds(ids);
}
