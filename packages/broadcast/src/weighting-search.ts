import type { Budget, Random } from '@motewise/core';
import type { Cover, CoverProblem } from './cover-problem.js';

/** Past this many chosen sets, the one to drop is the best of a sample. */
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
  let steps = 0;
  let turn = 0;

  function flip(set: number, change: 1 | -1): void {
    movedAt[set] = turn;
    for (const item of itemsOf[set]) {
      const others = change > 0 ? coverCount[item]++ : --coverCount[item];
      if (change < 0) owner[item] ^= set;
      if (others === 1) worth[owner[item]] -= change * weight[item];
      if (change > 0) owner[item] ^= set;
      if (others > 0) continue;
      if (change > 0) uncovered.delete(item);
      else uncovered.add(item);
      for (const other of setsOf[item]) if (other !== set) worth[other] -= change * weight[item];
      steps += setsOf[item].length + 20;
    }
    steps += itemsOf[set].length;
  }

  function dropOne(kept: number): void {
    let best = -1;
    for (let tried = 0; tried < Math.min(SAMPLE, chosen.length); tried++) {
      const at = chosen.length > SAMPLE ? random.int(chosen.length) : tried;
      const [set, rival] = [chosen[at], chosen[Math.max(0, best)]];
      if (set === kept && chosen.length > 1) continue;
      if (best < 0 || (worth[set] - worth[rival] || movedAt[set] - movedAt[rival]) < 0) best = at;
    }
    flip(chosen[Math.max(0, best)], -1);
    chosen[Math.max(0, best)] = chosen[chosen.length - 1];
    chosen.pop();
    steps += 3 * SAMPLE;
  }

  for (const set of known.sets) flip(chosen[chosen.push(set) - 1], 1);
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
    flip(chosen[chosen.push(added) - 1], 1);
    for (const item of uncovered) {
      weight[item]++;
      for (const set of setsOf[item]) worth[set]++;
      steps += setsOf[item].length + 10;
    }
  }
  return { sets: best, lowerBound: known.lowerBound };
}
