import { canEscape } from '../model/chain.js';
import type { Model } from '../model/model.js';
import { toMask } from '../model/placement.js';

/** Sites that stop every evader, and a lower bound on the cost of any that do. */
export interface Cover {
  readonly sites: number[];
  readonly bound: number;
}

/** By site: the lists that hold it. */
export function indexBySite(siteCount: number, lists: readonly (readonly number[])[]): number[][] {
  const holders = Array.from({ length: siteCount }, (): number[] => []);
  for (const [at, list] of lists.entries()) for (const site of list) holders[site].push(at);
  return holders;
}

/** Drops, in the order given, each sensor that the others make needless. */
export function prune(model: Model, sites: readonly number[]): number[] {
  const watched = toMask(model, sites);
  const passing = indexBySite(
    watched.length,
    model.chains.map((chain) => chain.sites),
  );
  return sites.filter((site) => {
    watched[site] = 0;
    watched[site] = Number(passing[site].some((at) => canEscape(model.chains[at], watched)));
    return watched[site] === 1;
  });
}
