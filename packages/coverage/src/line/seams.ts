import type { Charged } from './line.js';

/** Up to this many places of sensors, every seam that a best cover can have is listed. */
export const MAX_EXACT_PLACES = 10;

/** The stretch between two seams, by their numbers. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

export function gridOf(length: number, cells: number): number[] {
  return Array.from({ length: cells + 1 }, (_, cell) => (cell / cells) * length);
}

/** Where disks end that are pinned one against the next, from 0 on, `depth` of them at most. */
function pinnedEnds(places: readonly number[], length: number, depth: number): number[] {
  const ends = [{ at: 0, disks: 0 }];
  for (const x of places) {
    for (const { at, disks } of [...ends]) {
      if (disks < depth && at < x && 2 * x - at < length)
        ends.push({ at: 2 * x - at, disks: disks + 1 });
    }
  }
  return ends.map(({ at }) => at);
}

/**
 * The points at which one sensor's stretch may meet the next, ascending. A cheapest cover, at any prices,
 * pins its disks from both ends of the line, so for few sensors the list is complete. A grid stands in for the rest.
 */
export function findSeams(
  line: readonly Charged[],
  length: number,
  cells: number,
): { seams: number[]; isComplete: boolean } {
  const places = [...new Set(line.map(({ x }) => x))];
  const isComplete = places.length <= MAX_EXACT_PLACES;
  const depth = isComplete ? Infinity : [2, 1, 0].find((each) => places.length ** each <= cells);
  const mirrored = (points: number[]): number[] => points.map((at) => length - at).reverse();
  const pinned =
    depth === 0
      ? []
      : [
          ...pinnedEnds(places, length, depth ?? 0),
          ...mirrored(pinnedEnds(mirrored(places), length, depth ?? 0)),
        ];
  const sorted = [...gridOf(length, cells), ...pinned]
    .filter((at) => at < length * (1 - 1e-12))
    .sort((a, b) => a - b);
  return {
    seams: [
      ...sorted.filter((at, place) => place === 0 || at - sorted[place - 1] > 1e-12 * length),
      length,
    ],
    isComplete,
  };
}

/** What a sensor at `x` spans as its radius grows to one seam after another. */
export function spansOf(x: number, seams: readonly number[]): Span[] {
  const spans: Span[] = [];
  const tie = 1e-12 * seams[seams.length - 1];
  const beyond = seams.findIndex((at) => at > x);
  let [left, right] = beyond < 0 ? [seams.length - 1, seams.length] : [beyond - 1, beyond];
  while (left >= 0 || right < seams.length) {
    const [toLeft, toRight] = [x - (seams[left] ?? -Infinity), (seams[right] ?? Infinity) - x];
    if (toLeft <= toRight + tie) left--;
    if (toRight <= toLeft + tie) right++;
    if (right - left > 2) spans.push({ first: left + 1, last: right - 1 });
  }
  return spans;
}
