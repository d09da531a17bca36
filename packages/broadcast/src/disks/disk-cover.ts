import {
  createBudget,
  createRandom,
  requireNumber,
  sliceBudget,
  type SearchOptions,
} from '@motewise/core';
import { createPointIndex } from '@motewise/geometry';
import type { Cover, CoverProblem } from '../cover-problem.js';
import { countSeparateItems, greedyCover } from '../greedy-relays.js';
import { readOptions, readProblem } from '../input.js';
import { priceBound, roundUp } from '../price-bound.js';
import { smallestCover } from '../smallest-cover.js';
import { weightingSearch } from '../weighting-search.js';
import { requireSites, uncoverableError, type Site } from './sites.js';
import { coverByTiles } from './tiling-cover.js';
import { RANGE_SLACK, type Spot } from './unit-plane.js';

export interface DiskCoverProblem {
  /** What must be reached. */
  readonly points: readonly Site[];
  /** Where a transmitter may stand. */
  readonly disks: readonly Site[];
  readonly rangeM: number;
}

export interface DiskCover {
  /** The ids of the disks chosen. */
  readonly disks: string[];
  /** No cover has fewer disks. */
  readonly lowerBound: number;
  readonly optimal: boolean;
}

const MAX_PAIRS = 10_000_000;
const DEFAULT_STEPS = 6e8;
const FIRST_ROUND_STEPS = 2e6;
const ROUND_GROWTH = 4;
const MAX_PRICE_ITERATIONS = 1000;
/** Branch and bound proves little past this many disks in the cover. */
const MAX_BRANCHING_DISKS = 100;

const flat = ({ x, y }: Spot): Spot => ({ x, y });

function toSetCover({ points, disks, rangeM }: DiskCoverProblem): CoverProblem {
  requireNumber(rangeM, 'rangeM', { above: 0 });
  requireSites(points, 'point');
  requireSites(disks, 'disk');
  const index = createPointIndex(disks.map(flat));
  const itemsOf = disks.map((): number[] => []);
  let pairs = 0;
  const setsOf = points.map((point, item) => {
    const sets = index.within(flat(point), rangeM);
    if (sets.length === 0) throw uncoverableError(point, 'disk');
    requireNumber((pairs += sets.length), 'number of pairs within range', { max: MAX_PAIRS });
    for (const set of sets) itemsOf[set].push(item);
    return sets;
  });
  return { itemsOf, setsOf };
}

async function tiled(
  { points, disks, rangeM }: DiskCoverProblem,
  sets: CoverProblem,
): Promise<Cover> {
  const unitM = rangeM * RANGE_SLACK;
  const toUnits = ({ x, y }: Spot): Spot => ({
    x: (x - points[0].x) / unitM,
    y: (y - points[0].y) / unitM,
  });
  const chosen =
    points.length === 0 ? [] : await coverByTiles(sets, disks.map(toUnits), points.map(toUnits));
  return { sets: chosen, lowerBound: countSeparateItems(sets) };
}

function toDiskCover({ disks }: DiskCoverProblem, { sets, lowerBound }: Cover): DiskCover {
  const ids = sets.toSorted((a, b) => a - b).map((set) => disks[set].id);
  return { disks: ids, lowerBound, optimal: sets.length === lowerBound };
}

/** The paper's cover by triangle tiling and rounding: at most 102 times the fewest disks. */
export async function tilingCover(problem: DiskCoverProblem): Promise<DiskCover> {
  problem = readProblem(problem);
  return toDiskCover(problem, await tiled(problem, toSetCover(problem)));
}

/** The fewest disks found that cover every point, with a bound. Never more than `tilingCover`. */
export async function coverPoints(
  problem: DiskCoverProblem,
  options: SearchOptions = {},
): Promise<DiskCover> {
  problem = readProblem(problem);
  options = readOptions(options);
  const sets = toSetCover(problem);
  const budget = createBudget(options, DEFAULT_STEPS);
  const random = createRandom(options.seed);
  const starts = [greedyCover(sets), await tiled(problem, sets)];
  let cover = starts.reduce((best, next) => (next.sets.length < best.sets.length ? next : best));
  const isOpen = (): boolean => cover.sets.length > cover.lowerBound && budget.spend(1);

  const items = sets.setsOf.map((options) => ({ sets: options, price: 0 }));
  const pairs = items.reduce((sum, item) => sum + item.sets.length, 0);
  for (let steps = FIRST_ROUND_STEPS; isOpen(); steps *= ROUND_GROWTH) {
    cover = weightingSearch(sets, cover, sliceBudget(budget, steps, 'swapping disks'), random);
    if (!isOpen()) break;
    const iterations = Math.min(
      MAX_PRICE_ITERATIONS,
      Math.ceil(Math.min(steps, DEFAULT_STEPS) / 4 / pairs),
    );
    const priced = priceBound(items, sets.itemsOf.length, cover.sets.length, iterations);
    budget.spend(priced.steps, 'bounding');
    cover = { ...cover, lowerBound: Math.max(cover.lowerBound, roundUp(priced.bound)) };
    if (isOpen() && cover.sets.length <= MAX_BRANCHING_DISKS) {
      cover = smallestCover(sets, cover, sliceBudget(budget, 2 * steps, 'branching'));
    }
  }
  return toDiskCover(problem, cover);
}
