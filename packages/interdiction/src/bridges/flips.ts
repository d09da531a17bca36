import type { Budget, Random } from '@motewise/core';
import { indexBySite } from '../full/cover.js';
import type { Crossing } from './crossing.js';

/** More sweeps over the bridges than this find nothing more. */
const MAX_SWEEPS = 3000;

/** Simulated annealing over single bridges. Returns the best state seen at the end of a sweep. */
export function improveByFlips(
  { ids, innocents, evaders }: Crossing,
  start: readonly number[],
  random: Random,
  budget: Budget,
): number[] {
  const groups = [...innocents, ...evaders];
  const users = indexBySite(
    ids.length,
    groups.map(({ bridges }) => bridges),
  );
  /** By traveler: what its crossing adds to the error, and how many of its bridges are open. */
  const effects = Float64Array.from(groups, ({ weight }, at) =>
    at < innocents.length ? -weight : weight,
  );
  const openCounts = new Int32Array(groups.length);
  const isOpen = new Uint8Array(ids.length);
  function flip(bridge: number): void {
    isOpen[bridge] ^= 1;
    for (const user of users[bridge]) openCounts[user] += isOpen[bridge] ? 1 : -1;
  }
  start.forEach(flip);

  const sweepSteps = users.reduce((sum, { length }) => sum + length + 20, 0);
  const typicalWeight = groups.map(({ weight }) => weight).sort((a, b) => a - b)[
    groups.length >> 1
  ];
  let [best, bestChange, change] = [isOpen.slice(), 0, 0];
  for (let sweep = 0; sweep < MAX_SWEEPS && budget.spend(sweepSteps, 'flips'); sweep++) {
    const temperature = typicalWeight * (1 - Math.max(budget.fraction(), sweep / MAX_SWEEPS)) ** 2;
    for (let bridge = 0; bridge < ids.length; bridge++) {
      let effect = 0;
      for (const user of users[bridge])
        if (openCounts[user] === isOpen[bridge]) effect += effects[user];
      if (isOpen[bridge]) effect = -effect;
      if (effect > 0 && effect > -temperature * Math.log(random.float())) continue;
      flip(bridge);
      change += effect;
    }
    if (change < bestChange) [best, bestChange] = [isOpen.slice(), change];
  }
  return [...ids.keys()].filter((bridge) => best[bridge]);
}
