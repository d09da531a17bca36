import type { Rotation } from './schedule.js';

/** A coin that depends only on the seed and the round: a bit of MurmurHash3's finalizer. */
function toss(seed: number, round: number): boolean {
  let word = seed ^ Math.imul(round, 0x9e3779b9);
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word < 0;
}

export function triangle(side: number): number {
  return (side * (side + 1)) / 2;
}

/** Which of the spans of length 1, 2, 3 and so on, laid end to end, holds `position`. */
function spanAt(position: number): number {
  return Math.floor((1 + Math.sqrt(8 * Math.floor(position) + 1)) / 2);
}

/** The paper's two mechanisms. A node that sweeps meets every neighbor that dwells. */
function turnsInRound(dwells: boolean, step: number, dwell: number): number {
  return dwells ? Math.floor(step / dwell) : step;
}

function mixedTurns(
  { seed, mostSectors, repeats }: Rotation & { kind: 'mixed-coin' },
  step: number,
): number {
  const rowUnit = repeats * triangle(mostSectors);
  const cycle = rowUnit * triangle(mostSectors);
  const stops = spanAt((step % cycle) / rowUnit);
  const inRow = (step % cycle) - rowUnit * triangle(stops - 1);
  const dwell = spanAt(inRow / (repeats * stops));
  const inRound = (inRow - repeats * stops * triangle(dwell - 1)) % (stops * dwell);
  return turnsInRound(toss(seed, step - inRound), inRound, dwell);
}

function turnsAt(rotation: Rotation, step: number): number {
  switch (rotation.kind) {
    case 'delay':
      return Math.floor(step / rotation.delay);
    case 'sequence':
      return rotation.sectors[step % rotation.sectors.length];
    case 'coin': {
      const { seed, mostSectors } = rotation;
      const length = mostSectors * mostSectors;
      return turnsInRound(toss(seed, Math.floor(step / length)), step % length, mostSectors);
    }
    case 'mixed-coin':
      return mixedTurns(rotation, step);
  }
}

/**
 * The sector in which a node sends and listens at `step`, both counted from 0. This is all that a
 * node has to run: it keeps no state but the clock.
 */
export function sectorAt(rotation: Rotation, sectors: number, step: number): number {
  return turnsAt(rotation, step) % sectors;
}
