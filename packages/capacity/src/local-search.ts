import type { Budget, Random } from '@motewise/core';
import { BEARABLE, mutualAffectance, type Affectance } from './affectance.js';
import { fillSlot, type Slot } from './slot.js';

/** After an eviction, only this many links near the evicted one are offered its room. */
const NEIGHBORS = 48;
/** A loss of one average link is accepted with probability exp(−1 / this). */
const TEMPERATURE = 0.15;

/** The member whose leaving helps the most overloaded one best, or -1 if none is overloaded. */
function nextToEvict(
  { size, values }: Affectance,
  { members, loads }: Slot,
  guest: number,
): number {
  let worst = 0;
  for (let at = 1; at < loads.length; at++) if (loads[at] > loads[worst]) worst = at;
  if (loads[worst] <= BEARABLE) return -1;
  const victim = members[worst];
  let [loudest, most] = [victim, victim === guest ? -1 : values[guest * size + victim]];
  for (const member of members) {
    const share = values[member * size + victim];
    if (member !== guest && share > most) [loudest, most] = [member, share];
  }
  return loudest;
}

/**
 * Anneals a feasible set: forces a link in, evicts until all are received, and refills the room.
 * Stops early at the weight `goal`.
 */
export function improveSet(
  matrix: Affectance,
  weights: ArrayLike<number>,
  start: readonly number[],
  { budget, random, goal = Infinity }: { budget: Budget; random: Random; goal?: number },
): number[] {
  const links = [...Array(matrix.size).keys()];
  const neighbors: number[][] = [];
  const findNeighbors = (link: number): number[] => {
    const closeness = links.map((other) => mutualAffectance(matrix, link, other));
    const least = Float64Array.from(closeness).sort().at(-NEIGHBORS) ?? 0;
    return links.filter((other) => closeness[other] >= least);
  };
  const weigh = (set: readonly number[]): number =>
    set.reduce((sum, link) => sum + weights[link], 0);
  const slot = fillSlot(matrix, start);
  const isMember = new Uint8Array(matrix.size);
  for (const link of slot.members) isMember[link] = 1;
  const toggled: number[] = [];
  const toggle = (link: number): void => {
    if (isMember[link]) slot.remove(link);
    else slot.add(link);
    isMember[link] ^= 1;
    toggled.push(link);
  };
  let best = [...slot.members];
  let weight = weigh(best);
  let record = weight;
  const temperature = (TEMPERATURE * weight) / best.length;

  for (let tried = 1; record < goal && best.length < links.length;) {
    if (!budget.spend(tried * (slot.members.length + 10), 'local search')) break;
    const guest = random.int(links.length);
    tried = 1;
    if (isMember[guest]) continue;
    toggled.length = 0;
    toggle(guest);
    for (let link; (link = nextToEvict(matrix, slot, guest)) >= 0;) toggle(link);
    for (const evicted of toggled.slice(1)) {
      const near = (neighbors[evicted] ??= findNeighbors(evicted));
      const [first, count] = [random.int(near.length), Math.min(NEIGHBORS, near.length)];
      for (let turn = 0; turn < count; turn++) {
        const link = near[(first + turn) % near.length];
        if (!isMember[link] && slot.fits(link)) toggle(link);
      }
      tried += count;
    }
    const reached = weigh(slot.members);
    if (reached >= weight + temperature * Math.log(random.float())) weight = reached;
    else toggled.toReversed().forEach(toggle);
    if (weight > record) [best, record] = [[...slot.members], weight];
  }
  return fillSlot(matrix, new Set([...best, ...links])).members;
}
