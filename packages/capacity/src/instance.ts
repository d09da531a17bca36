import { InputError, quote, requireNumber } from '@motewise/core';
import { dbmToMilliwatts } from '@motewise/radio';
import { affectanceMatrix, headroomMw, ownGain, type Affectance } from './affectance.js';
import { createChannel, type Channel, type Ends } from './channel.js';
import { DECIBELS, type CapacityProblem, type FeasibleSet, type PoweredLink } from './problem.js';

/** A problem ready to solve. The matrix holds only the `usable` links, in that order. */
export interface Instance {
  readonly links: PoweredLink[];
  readonly usable: number[];
  readonly unusable: number[];
  readonly matrix: Affectance;
}

/** The matrix then takes 200 MB. */
const MAX_LINKS = 5000;
const LOSS_EXPONENTS = new Map([
  ['given', 0],
  ['uniform', 0],
  ['mean', 0.5],
  ['linear', 1],
]);

/** Each link's power under the problem's rule. A link too weak at full power sets no scale. */
export function powersDbm(
  problem: CapacityProblem,
  channel: Channel,
  ends: readonly Ends[],
): number[] {
  const { links, power = 'given', conjugate = false, maxPowerDbm = 0 } = problem;
  const powerMw = dbmToMilliwatts(requireNumber(maxPowerDbm, 'maxPowerDbm', DECIBELS));
  const exponent =
    typeof power === 'number'
      ? requireNumber(power, 'power', { min: -2, max: 3 })
      : LOSS_EXPONENTS.get(power);
  if (exponent === undefined) {
    const reason = `must be given, uniform, mean, linear or a number; found ${quote(String(power))}`;
    throw new InputError(reason, { item: 'power' });
  }
  const given = links.map(({ powerDbm = maxPowerDbm }) =>
    requireNumber(powerDbm, 'powerDbm', DECIBELS),
  );
  if (power === 'given' && !conjugate) return given;
  const shapes = ends.map((pair, link) => {
    if (headroomMw(channel, { ...pair, powerMw }) < 0) return -Infinity;
    const lossDb = -10 * Math.log10(ownGain(channel, pair));
    const plain = power === 'given' ? given[link] : exponent * lossDb;
    return conjugate ? lossDb - plain : plain;
  });
  const strongest = shapes.reduce((most, shape) => Math.max(most, shape), -Infinity);
  return shapes.map((shape) => maxPowerDbm + (shape === -Infinity ? 0 : shape - strongest));
}

export function prepare(problem: CapacityProblem): Instance {
  if (problem.links.length > MAX_LINKS) {
    throw new InputError(`there are ${problem.links.length} links; the limit is ${MAX_LINKS}`);
  }
  const channel = createChannel(problem);
  const ends = problem.links.map((link) => channel.ends(link, 'link'));
  const powers = powersDbm(problem, channel, ends);
  const hops = ends.map(({ from, to }, link) => ({
    from,
    to,
    powerMw: dbmToMilliwatts(powers[link]),
  }));
  const works = (link: number): boolean => headroomMw(channel, hops[link]) >= 0;
  const usable = [...hops.keys()].filter(works);
  return {
    links: problem.links.map(({ from, to }, link) => ({ from, to, powerDbm: powers[link] })),
    usable,
    unusable: [...hops.keys()].filter((link) => !works(link)),
    matrix: affectanceMatrix(
      channel,
      usable.map((link) => hops[link]),
    ),
  };
}

/** Rows of the matrix as places in the problem's list, ascending. */
export function placesOf({ usable }: Instance, rows: readonly number[]): number[] {
  return rows.map((row) => usable[row]).sort((a, b) => a - b);
}

export function toFeasibleSet(
  instance: Instance,
  rows: readonly number[],
  bound: number,
): FeasibleSet {
  const { links, unusable, usable } = instance;
  const upperBound = Math.min(usable.length, Math.floor(bound + 1e-6));
  return {
    links,
    unusable,
    chosen: placesOf(instance, rows),
    upperBound,
    optimal: rows.length === upperBound,
  };
}
