import { requireNumber, type SearchOptions } from '@motewise/core';
import { loadSolver } from '@motewise/solver';
import { readOptions, readSensors } from '../input.js';
import { planDuties, type Group } from './duty-program.js';
import {
  requireLine,
  simpleBound,
  withBound,
  type Charged,
  type Lifetime,
  type LineSensor,
} from './line.js';
import { bestLog2Duties } from './round-robin.js';
import { findSeams, gridOf, MAX_EXACT_PLACES } from './seams.js';
import { stackDuties, thinnestCover } from './stack-duties.js';
import { worthBound } from './worth-bound.js';

/** About how many spans the program chooses from: by default, and at most. */
const SPANS = { usual: 30_000, most: 1_000_000 };
const MAX_CELLS = 1024;

/** No span's middle falls within half a cell, so there a radius is linear in the place, and a mean stands for all. */
function groupsOf(line: readonly Charged[], keyOf: (x: number) => number): Group[] {
  const groups = new Map<number, Charged[]>();
  for (const sensor of line) {
    const group = groups.get(keyOf(sensor.x));
    if (group) group.push(sensor);
    else groups.set(keyOf(sensor.x), [sensor]);
  }
  return [...groups.values()];
}

/** The longest-lived schedule that we can find, by linear programming. It is optimal for up to 10 places of sensors. */
export async function longestLifetime(
  sensors: readonly LineSensor[],
  length: number,
  options: SearchOptions = {},
): Promise<Lifetime> {
  sensors = readSensors(sensors);
  options = readOptions(options);
  const line = requireLine(sensors, length);
  const { effort = 1, timeLimitMs, onProgress, signal } = options;
  requireNumber(effort, 'effort', { min: 0 });
  const endMs = Date.now() + requireNumber(timeLimitMs ?? 0, 'timeLimitMs', { min: 0 });
  const places = groupsOf(line, (x) => x);
  let duties = bestLog2Duties(line, length, 'optimal');
  let bound = simpleBound(line, length);

  // With a time limit, the grid starts coarse and is refined for as long as that lasts.
  let spans =
    timeLimitMs === undefined ? Math.min(SPANS.most, SPANS.usual * effort) : SPANS.usual / 16;
  for (
    ;
    spans > 0 && spans <= SPANS.most && thinnestCover(duties, length) < bound * (1 - 1e-7);
    spans *= 4
  ) {
    onProgress?.({
      stage: 'linear program',
      fraction: timeLimitMs ? 1 - Math.max(0, endMs - Date.now()) / timeLimitMs : 0,
    });
    const cells = Math.ceil(
      Math.min(MAX_CELLS, Math.max(spans / places.length / 2, Math.sqrt(spans / 2))),
    );
    const { seams, isComplete } = findSeams(
      line,
      length,
      places.length <= MAX_EXACT_PLACES ? 1 : cells,
    );
    const groups =
      isComplete || places.length <= 2 * cells
        ? places
        : groupsOf(line, (x) => Math.floor((2 * cells * x) / length));
    const solver = await loadSolver();
    // Seams that lie close together make a poor bound, so a plain grid is solved for that.
    for (const points of isComplete || seams.length === cells + 1
      ? [seams]
      : [seams, gridOf(length, Math.ceil(cells / 2))]) {
      const plan = planDuties(solver, groups, points, {
        timeLimitMs: timeLimitMs === undefined ? undefined : Math.max(0, endMs - Date.now()),
        signal,
      });
      if (!plan) break;
      if (thinnestCover(plan.duties, length) > thinnestCover(duties, length)) duties = plan.duties;
      bound = Math.min(
        bound,
        isComplete ? plan.value * (1 + 1e-9) : worthBound(line, points, plan.worth),
      );
    }
    if (isComplete || timeLimitMs === undefined || Date.now() >= endMs || signal?.aborted) break;
  }
  const { lifetime, shifts } = stackDuties(duties, length);
  return withBound(lifetime, shifts, bound);
}
