/** Lets a radius of exactly the largest over a power of k + 1 fall in its own level. */
const ROUNDING = 1e-12;

/** The grid line of its own level that a disk hits along one axis. */
export interface Hit {
  readonly atM: number;
  /** The line's index modulo k: the one shift in which it bounds a square. */
  readonly shift: number;
}

/**
 * Level 0 has lines one largest diameter apart, and each further level divides that by k + 1. A
 * disk's level is the last whose spacing holds it, so it hits one line at most. As k + 1 is 1
 * modulo k, a line that bounds squares at one level does so at all finer ones.
 */
export function lineHit(
  centerM: number,
  radiusM: number,
  largestRadiusM: number,
  k: number,
): Hit | undefined {
  if (radiusM === 0) return undefined;
  const level = Math.floor(Math.log(largestRadiusM / radiusM) / Math.log(k + 1) + ROUNDING);
  const spacingM = (2 * largestRadiusM) / (k + 1) ** level;
  const index = Math.ceil((centerM - radiusM) / spacingM);
  const atM = index * spacingM;
  return atM < centerM + radiusM ? { atM, shift: ((index % k) + k) % k } : undefined;
}
