import { quote, toVerdict, type Verdict } from '@motewise/core';
import { createPointIndex } from '@motewise/geometry';
import { readProblem } from '../input.js';
import type { DiskCoverProblem } from './disk-cover.js';

function* faultsOf(
  { points, disks, rangeM }: DiskCoverProblem,
  chosen: readonly string[],
): Generator<string> {
  const byId = new Map(disks.map(({ id, x, y }) => [id, { x, y }]));
  for (const id of chosen) if (!byId.has(id)) yield `disk ${quote(id)} is not on offer`;
  const index = createPointIndex(chosen.flatMap((id) => byId.get(id) ?? []));
  for (const { id, x, y } of points) {
    if (index.within({ x, y }, rangeM).length === 0) yield `point ${quote(id)} is not covered`;
  }
}

/** Checks that the chosen disks exist and cover every point. */
export function checkDiskCover(problem: DiskCoverProblem, chosen: readonly string[]): Verdict {
  problem = readProblem(problem);
  return toVerdict(faultsOf(problem, chosen));
}
