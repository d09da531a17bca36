import { enclosingCircle } from '../enclosing-circle.js';
import {
  dot,
  HERE,
  lengthOf,
  requireRange,
  requireVectors,
  times,
  type Vector,
} from '../vector.js';

/** Links are pulled this far inside the range, which leaves room for rounding. */
const SAFE_SHARE = 1 - 1e-8;

/**
 * Go-To-The-Center: the center of the smallest circle around the robot and those it sees. It keeps a
 * swarm connected only if neighbors never move at the same time.
 */
export function goToTheCenter(seen: readonly Vector[]): Vector {
  requireVectors(seen);
  return enclosingCircle([HERE, ...seen]).center;
}

/**
 * Synchronous extended Go-To-The-Center (Ando, Suzuki and Yamashita, 1995): toward that center, but no
 * further than half the range from the midpoint to each neighbor. Two neighbors stay in one such disk.
 */
export function goTowardTheCenter(seen: readonly Vector[], rangeM: number): Vector {
  requireRange(rangeM);
  const center = goToTheCenter(seen);
  const wanted = lengthOf(center);
  if (wanted === 0) return HERE;
  const heading = times(center, 1 / wanted);
  let allowed = wanted;
  for (const neighbor of seen) {
    const ahead = dot(neighbor, heading) / 2;
    const spare = Math.max(0, (SAFE_SHARE * rangeM) ** 2 - dot(neighbor, neighbor)) / 4;
    allowed = Math.min(allowed, ahead + Math.sqrt(ahead ** 2 + spare));
  }
  return allowed === wanted ? center : times(heading, allowed);
}
