import { BEARABLE, type Affectance } from './affectance.js';

/**
 * From all links, removes the one that takes and gives the most affectance until the rest are received.
 * Unlike first fit it is not stopped by one full receiver, which on a large site turns every newcomer away.
 */
export function thinOut({ size, values }: Affectance): number[] {
  const [borne, blame] = [new Float64Array(size), new Float64Array(size)];
  const left = [...borne.keys()];
  const count = (source: number, victim: number, sign: number): void => {
    const share = values[source * size + victim];
    borne[victim] += sign * share;
    blame[source] += sign * Math.min(1, share);
    blame[victim] += sign * Math.min(1, share);
  };
  for (let source = 0; source < size; source++)
    for (let victim = 0; victim < size; victim++) count(source, victim, 1);
  while (left.some((link) => borne[link] > BEARABLE)) {
    let worst = 0;
    for (let at = 1; at < left.length; at++) if (blame[left[at]] > blame[left[worst]]) worst = at;
    const [gone] = left.splice(worst, 1);
    for (const link of left) {
      count(gone, link, -1);
      count(link, gone, -1);
    }
  }
  return left;
}
