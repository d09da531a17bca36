import type { Mounted } from './mounted.js';
import { leastCommonMultiple } from './primes.js';
import { sectorAt } from './sector-at.js';

/** An antenna, and the sectors in which its beam covers a neighbor. */
export interface Aim {
  readonly antenna: Mounted;
  readonly facing: readonly number[];
}

/** `bearingDeg` is counterclockwise from the middle of sector 0. */
export function aim(antenna: Mounted, bearingDeg: number): Aim {
  const { sectors, beamWidthDeg } = antenna;
  const spacingDeg = 360 / sectors;
  const pastEdgeDeg = (((bearingDeg + beamWidthDeg / 2) % 360) + 360) % 360;
  const last = Math.floor(pastEdgeDeg / spacingDeg);
  const facing: number[] = [];
  for (
    let sector = last;
    pastEdgeDeg - sector * spacingDeg < beamWidthDeg * (1 + 1e-12);
    sector--
  ) {
    facing.push((sector + sectors) % sectors);
  }
  return { antenna, facing };
}

/** The first step from `step` on at which the beam covers the neighbor; `end` or later if none before. */
function nextFacing(
  { antenna: { turning, sectors }, facing }: Aim,
  step: number,
  end: number,
): number {
  if (turning.kind === 'delay') {
    const turns = Math.floor(step / turning.delay);
    const wait = facing.reduce(
      (least, sector) => Math.min(least, (sector + sectors - (turns % sectors)) % sectors),
      Infinity,
    );
    return Math.max(step, (turns + wait) * turning.delay);
  }
  while (step < end && !facing.includes(sectorAt(turning, sectors, step))) step++;
  return step;
}

function periodOf({ turning, sectors }: Mounted): number | undefined {
  if (turning.kind === 'delay') return turning.delay * sectors;
  return turning.kind === 'sequence' ? turning.sectors.length : undefined;
}

/**
 * The steps until two beams first cover each other, or null if they never do. It leaps over long
 * delays. Coins never repeat, so with them it gives up after `patience` steps.
 */
export function stepsToMeet(one: Aim, other: Aim, patience: number): number | null {
  const [own, theirs] = [periodOf(one.antenna), periodOf(other.antenna)];
  const end = Math.min(
    own && theirs ? leastCommonMultiple(own, theirs) : patience,
    Number.MAX_SAFE_INTEGER,
  );
  for (let step = 0; step < end;) {
    const ready = nextFacing(one, step, end);
    if (ready >= end) break;
    step = nextFacing(other, ready, end);
    if (step === ready) return step + 1;
  }
  return null;
}
