/** Disks seen as curves over the positions from 0 to 1. */
export interface Curves {
  height(disk: number, at: number): number;
  /** The positions at which the higher of two disks may change. */
  crossings(a: number, b: number): number[];
}

/** The highest disk at each position: `disks[i]` up to `ends[i]`. The last end is 1. */
export interface Envelope {
  readonly disks: readonly number[];
  readonly ends: readonly number[];
}

export function mergeEnvelopes(curves: Curves, first: Envelope, second: Envelope): Envelope {
  const disks: number[] = [];
  const ends: number[] = [];
  let [start, i, j] = [0, 0, 0];
  while (start < 1) {
    const [a, b] = [first.disks[i], second.disks[j]];
    let end = Math.min(first.ends[i], second.ends[j]);
    for (const at of curves.crossings(a, b)) if (at > start && at < end) end = at;
    const middle = (start + end) / 2;
    const higher = curves.height(b, middle) > curves.height(a, middle) ? b : a;
    if (disks.at(-1) === higher) ends[ends.length - 1] = end;
    else {
      disks.push(higher);
      ends.push(end);
    }
    if (first.ends[i] === end) i++;
    if (second.ends[j] === end) j++;
    start = end;
  }
  return { disks, ends };
}

/** The envelope of the disks from `low` to `high - 1`, by divide and conquer in O(n log n). */
export function envelopeOf(curves: Curves, low: number, high: number): Envelope {
  if (high - low === 1) return { disks: [low], ends: [1] };
  const middle = (low + high) >>> 1;
  return mergeEnvelopes(curves, envelopeOf(curves, low, middle), envelopeOf(curves, middle, high));
}

/** The first whole number from `low` to `high - 1` that passes a test that stays true, or `high`. */
export function bisect(low: number, high: number, passes: (at: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Which arc of the envelope lies over a position. */
export function arcAt({ ends }: Envelope, at: number): number {
  return bisect(0, ends.length - 1, (arc) => ends[arc] >= at);
}
