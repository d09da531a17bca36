import type { Budget, Random } from '@motewise/core';
import { MOST_POINTINGS, type Column } from './columns.js';
import { Tally, type Pointing } from './tally.js';

/** A cell stays as it is for this many moves after a change. */
const TENURE = 3;

interface Work {
  readonly rows: Uint8Array[];
  readonly tally: Tally;
  readonly random: Random;
  readonly budget: Budget;
}

/** Changes one cell at a time to show a missing combination (Nurmela, 2004). False if time runs out. */
function repair({ rows, tally, random, budget }: Work): boolean {
  const columns = rows[0].length;
  const recent = new Array<number>(TENURE).fill(-1);
  for (let move = 0; ; move++) {
    const missing = tally.missing((bound) => random.int(bound));
    if (!missing) return true;
    let best: { at: number; change: Pointing } = {
      at: random.int(rows.length),
      change: missing[move % 2],
    };
    let [leastLoss, steps] = [Infinity, 100 + 2 * rows.length];
    for (let side = 0; side < 2; side++) {
      const [kept, change] = [missing[side], missing[1 - side]];
      for (let at = 0; at < rows.length; at++) {
        const row = rows[at];
        if (row[kept.column] !== kept.sector || recent.includes(at * columns + change.column))
          continue;
        const lost = tally.shown(row, change.column, row[change.column], 1);
        const loss = lost - tally.shown(row, change.column, change.sector, 0) + random.float();
        if (loss < leastLoss) [leastLoss, best] = [loss, { at, change }];
        steps += 20 + 2 * columns;
      }
    }
    tally.set(rows[best.at], best.change);
    recent[move % TENURE] = best.at * columns + best.change.column;
    if (!budget.spend(steps, 'schedule')) return false;
  }
}

function leastNeeded({ rows, tally, budget }: Work): number {
  const needs = rows.map((row) =>
    row.reduce((sum, sector, column) => sum + tally.shown(row, column, sector, 1), 0),
  );
  budget.spend(rows.length * rows[0].length ** 2, 'schedule');
  return needs.reduce((best, need, at) => (need < needs[best] ? at : best), 0);
}

/** Drops a covering array's least needed row and repairs the rest, for as long as that succeeds. */
export function shorten(
  array: Uint8Array[],
  columns: readonly Column[],
  random: Random,
  budget: Budget,
): Uint8Array[] {
  let [sectors, fewestRows] = [1, 1];
  for (const column of columns) {
    sectors = Math.max(sectors, column.sectors);
    for (const rival of column.rivals)
      fewestRows = Math.max(fewestRows, column.sectors * columns[rival].sectors);
  }
  if (array.length <= fewestRows || columns.length * sectors > MOST_POINTINGS) return array;
  const rows = array.map((row) => row.slice());
  const tally = new Tally(columns.length, sectors, (one, other) => columns[one].rivals.has(other));
  const work = { rows, tally, random, budget };
  for (const row of rows) tally.countRow(row, 1);
  let best = array;
  while (best.length > fewestRows && budget.spend(1, 'schedule')) {
    tally.countRow(rows.splice(leastNeeded(work), 1)[0], -1);
    if (!repair(work)) break;
    best = rows.map((row) => row.slice());
  }
  return best;
}
