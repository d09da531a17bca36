import { loadSolver } from '@motewise/solver';
import type { CoverProblem } from '../cover-problem.js';
import { hitIntervals } from './skyline-cover.js';
import { skylinesOf, tilesOf } from './triangles.js';
import type { Spot } from './unit-plane.js';

/** Tiles share no variables, so several go into one program, to save calls. */
const ROWS_PER_PROGRAM = 2000;

/** Rounds a fractional cover: each point keeps the one side that gives it a third or more. */
function round(options: readonly number[][][], values: Float64Array): number[] {
  const share = (variables: readonly number[]): number =>
    variables.reduce((sum, each) => sum + values[each], 0);
  const intervals = options.map((sides) =>
    sides.reduce((best, side) => (share(side) > share(best) ? side : best)),
  );
  const lasts = intervals.map((variables) => variables[variables.length - 1]);
  return hitIntervals(lasts, (point, variable) => intervals[point].includes(variable));
}

/**
 * Covers each triangle of a tiling on its own, by rounding the linear program over three skylines
 * (Călinescu, Măndoiu, Wan and Zelikovsky, section 6). At most 102 times the fewest disks.
 */
export async function coverByTiles(
  { setsOf }: CoverProblem,
  centers: readonly Spot[],
  points: readonly Spot[],
): Promise<number[]> {
  const chosen = new Set<number>();
  let diskOf: number[] = [];
  /** For each point, and each side of its tile, the variables that cover it. */
  let options: number[][][] = [];

  async function solvePending(): Promise<void> {
    if (options.length === 0) return;
    const { values } = (await loadSolver()).solve({
      sense: 'minimize',
      variables: diskOf.map(() => ({ cost: 1 })),
      rows: options.map((sides) => ({ variables: sides.flat(), lower: 1 })),
    });
    if (!values) throw new Error('The linear program of a disk cover has no solution');
    for (const variable of round(options, values)) chosen.add(diskOf[variable]);
    [diskOf, options] = [[], []];
  }

  for (const tile of tilesOf(points)) {
    const near = [...new Set(tile.points.flatMap((point) => setsOf[point]))];
    const { inside, skylines } = skylinesOf(tile, centers, near);
    // A disk centered in the tile covers all of it.
    const sides = (inside.length > 0 ? [inside.slice(0, 1)] : skylines).map((disks) =>
      disks.map((disk) => diskOf.push(disk) - 1),
    );
    for (const point of tile.points) {
      const covering = sides.map((side) =>
        side.filter((variable) => setsOf[point].includes(diskOf[variable])),
      );
      // Only rounding, at the very edge of a disk, leaves a point with none.
      if (covering.flat().length === 0) chosen.add(setsOf[point][0]);
      else if (inside.length > 0) chosen.add(inside[0]);
      else options.push(covering);
    }
    if (options.length >= ROWS_PER_PROGRAM) await solvePending();
  }
  await solvePending();
  return [...chosen];
}
