import type { Budget, Random } from '@motewise/core';
import type { Cover, CoverProblem } from './cover-problem.js';

/** Past this many chosen sets, the one to drop is the best of those lately overlapped, and a few at random. */
const SAMPLE = 64;

/**
 * Local search for set cover. It keeps one set fewer than the best cover, swaps sets to cover what is
 * left, and raises the weight of items that stay uncovered.
 */
export function weightingSearch(
  { itemsOf, setsOf }: CoverProblem,
  known: Cover,
  budget: Budget,
  random: Random,
): Cover {
  const weight = new Float64Array(setsOf.length).fill(1);
  const coverCount = new Int32Array(setsOf.length);
  /** The exclusive or of the chosen sets that cover an item, which names the set when there is one. */
  const owner = new Int32Array(setsOf.length);
  /** The weight that a chosen set alone covers, or that another would newly cover. */
  const worth = Float64Array.from(itemsOf, (items) => items.length);
  const movedAt = new Float64Array(itemsOf.length);
  const uncovered = new Set(setsOf.keys());
  const chosen: number[] = [];
  const placeOf = new Int32Array(itemsOf.length);
  /** The chosen sets that lately came to share an item, oldest first. */
  const cheapened = new Set<number>();
  let steps = 0;
  let turn = 0;

  function flip(set: number, change: 1 | -1): void {
    movedAt[set] = turn;
    for (const item of itemsOf[set]) {
      const others = change > 0 ? coverCount[item]++ : --coverCount[item];
      if (change < 0) owner[item] ^= set;
      if (others === 1) worth[owner[item]] -= change * weight[item];
      if (others === 1 && change > 0) cheapened.add(owner[item]);
      if (change > 0) owner[item] ^= set;
      if (others > 0) continue;
      if (change > 0) uncovered.delete(item);
      else uncovered.add(item);
      for (const other of setsOf[item]) if (other !== set) worth[other] -= change * weight[item];
      steps += setsOf[item].length + 20;
    }
    steps += itemsOf[set].length;
  }

  function add(set: number): void {
    placeOf[set] = chosen.push(set) - 1;
    flip(set, 1);
    for (const oldest of cheapened) if (cheapened.size > SAMPLE) cheapened.delete(oldest);
  }

  function dropOne(kept: number): void {
    const candidates =
      chosen.length <= SAMPLE ? [...chosen] : [...Array.from({ length: 8 }, () => chosen[random.int(chosen.length)]), ...cheapened];
    const [set = kept] = candidates
      .filter((each) => each !== kept && chosen[placeOf[each]] === each)
      .sort((a, b) => worth[a] - worth[b] || movedAt[a] - movedAt[b]);
    flip(set, -1);
    const last = chosen.pop() ?? set;
    if (last !== set) chosen[(placeOf[last] = placeOf[set])] = last;
    steps += 10 * candidates.length;
  }

  for (const set of known.sets) add(set);
  let best = known.sets;
  for (let added = -1; best.length > known.lowerBound && budget.spend(steps);) {
    steps = 0;
    turn++;
    if (uncovered.size === 0) {
      best = [...chosen];
      dropOne(-1);
      continue;
    }
    dropOne(added);
    const open = [...uncovered];
    added = setsOf[open[random.int(open.length)]].reduce((a, b) => {
      const [gainA, gainB] = [a, b].map((set) => (movedAt[set] === turn ? -1 : worth[set]));
      return (gainB - gainA || movedAt[a] - movedAt[b]) > 0 ? b : a;
    });
    add(added);
    for (const item of uncovered) {
      weight[item]++;
      for (const set of setsOf[item]) worth[set]++;
      steps += setsOf[item].length + 10;
    }
  }
  return { sets: best, lowerBound: known.lowerBound };
}
