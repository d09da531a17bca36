import { InputError, requireNumber, type Random } from '@motewise/core';
import { dbmToMilliwatts, type LinkIndex } from '@motewise/radio';
import { strongestLinks } from './reception.js';

/** What became of one broadcast. Nodes are indices. */
export interface Run {
  readonly received: Set<number>;
  /** Those that got a copy that counts, and so either repeated it or never will. */
  readonly decided: Set<number>;
  readonly sent: Set<number>;
  collisions: number;
  slots: number;
}

/** Returns a function that runs one broadcast. `repeats` is a forwarding rule, by link. */
export function createBroadcaster(
  index: LinkIndex,
  repeats: (link: number) => boolean | undefined,
  jitterSlots = 32,
): (start: number, random: Random) => Run {
  requireNumber(jitterSlots, 'jitterSlots', { integer: true, min: 1, max: 10_000 });
  if (index.ids.length === 0) throw new InputError('has no nodes', { item: 'network' });
  const { pdr } = index;
  const powerMw = index.rssiDbm.map(dbmToMilliwatts);
  return (start, random) => {
    const [received, decided, sent] = [0, 1, 2].map(() => new Set([start]));
    const result = { received, decided, sent, collisions: 0, slots: 0 };
    const listens = (node: number): boolean => !decided.has(node);
    const due = new Map([[1, [start]]]);
    for (let slot = 1; due.size > 0; slot++) {
      const senders = due.get(slot);
      if (!senders) continue;
      due.delete(slot);
      for (const [node, link] of strongestLinks(index, powerMw, senders, listens)) {
        const isNew = !received.has(node);
        if (link < 0 && isNew) result.collisions++;
        if (link < 0 || random.float() >= pdr[link]) continue;
        if (isNew) result.slots = slot;
        received.add(node);
        if (repeats(link) !== undefined) decided.add(node);
        if (!repeats(link)) continue;
        sent.add(node);
        const later = slot + 1 + random.int(jitterSlots);
        if (!due.get(later)?.push(node)) due.set(later, [node]);
      }
    }
    return result;
  };
}
