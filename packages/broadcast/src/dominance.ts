import type { Budget } from '@motewise/core';
import type { CoverProblem } from './cover-problem.js';

type Rows = readonly (readonly number[])[];

/**
 * Each item's sets, without what an optimum never needs: an item that is covered whenever some
 * other is, and a set that another contains. On disk graphs this leaves little more than the rim.
 */
export function dropDominated({ itemsOf, setsOf }: CoverProblem, budget: Budget): Rows {
  for (let before = Infinity; setsOf.length < before && budget.spend(1);) {
    before = setsOf.length;
    const implied = findDominated(setsOf, itemsOf, 'larger', budget);
    setsOf = setsOf.filter((_, item) => !implied[item]);
    itemsOf = transpose(setsOf, itemsOf.length);
    const contained = findDominated(itemsOf, setsOf, 'smaller', budget);
    setsOf = setsOf.map((sets) => sets.filter((set) => !contained[set]));
    itemsOf = itemsOf.map((items, set) => (contained[set] ? [] : items));
  }
  return setsOf;
}

function transpose(rows: Rows, columnCount: number): number[][] {
  const columns = Array.from({ length: columnCount }, (): number[] => []);
  rows.forEach((row, index) => row.forEach((column) => columns[column].push(index)));
  return columns;
}

/** Of two rows of which one contains the other, marks the `loser`; of equal rows, all but one. */
function findDominated(
  rows: Rows,
  columns: Rows,
  loser: 'larger' | 'smaller',
  budget: Budget,
): boolean[] {
  const sign = loser === 'larger' ? 1 : -1;
  const dominated = rows.map(() => false);
  const shared = rows.map(() => 0);
  const order = rows.map((_, row) => row).sort((a, b) => sign * (rows[a].length - rows[b].length));
  for (const row of order) {
    if (dominated[row] || rows[row].length === 0) continue;
    let steps = rows.length + 100;
    shared.fill(0);
    for (const column of rows[row]) {
      steps += 3 * columns[column].length;
      for (const other of columns[column]) {
        const needed = loser === 'larger' ? rows[row].length : rows[other].length;
        if (++shared[other] === needed && other !== row) dominated[other] = true;
      }
    }
    if (!budget.spend(steps)) break;
  }
  return dominated;
}
