import { colorGraph, type Coloring } from '@motewise/coloring';
import {
  createBudget,
  createRandom,
  InputError,
  requireNumber,
  type Budget,
  type Random,
  type SearchOptions,
} from '@motewise/core';
import { neighborGraph, toNetwork, type NetworkLike } from '@motewise/radio';
import { coveringDesign } from './covering/covering-design.js';
import { powerDelays, primeDelays, randomPrimeDelays } from './delays.js';
import { createField, mostOverPairs, roundUp, type BeamWidths, type Field } from './field.js';
import { readOptions } from './input.js';
import { mixedMechanisms, randomMechanisms } from './mechanisms.js';
import type { Design, DiscoverySchedule } from './schedule.js';

export type DiscoveryAlgorithm =
  'default' | 'power' | 'prime' | 'random-prime' | 'random-mechanism' | 'mixed-mechanism';

export interface DiscoveryOptions extends SearchOptions {
  readonly algorithm?: DiscoveryAlgorithm;
  /** From 2 to 360. Default 60. */
  readonly beamWidthDeg?: BeamWidths;
  /** The chance that a randomized algorithm may miss its bound. Default 0.001. */
  readonly failureProbability?: number;
}

/** About half a second. */
const SHORTENING_STEPS = 1.5e8;
/** One color more or less changes little, so the coloring gets a small share of the work. */
const COLORING_SHARE = 0.2;

function color({ graph }: Field, options: SearchOptions): Coloring {
  const { effort = 1, timeLimitMs } = options;
  const share = (whole: number): number => whole * COLORING_SHARE;
  return colorGraph(graph, {
    ...options,
    effort: share(effort),
    timeLimitMs: timeLimitMs && share(timeLimitMs),
  });
}

/** Delays can be quicker where the narrowest beams have only wide ones for neighbors. */
function bestDesign(field: Field, coloring: Coloring, random: Random, budget: Budget): Design {
  const designs = [coveringDesign(field, coloring, random, budget), primeDelays(field, coloring)];
  if (Number.isSafeInteger(field.mostSectors ** coloring.count))
    designs.push(powerDelays(field, coloring));
  return designs.reduce((best, next) => (next.stepBound < best.stepBound ? next : best));
}

function design(field: Field, options: DiscoveryOptions): Design {
  const { algorithm = 'default', failureProbability = 0.001 } = options;
  requireNumber(failureProbability, 'failureProbability', { min: 1e-15, max: 0.5 });
  const budget = createBudget(options, SHORTENING_STEPS);
  const random = createRandom(options.seed);
  switch (algorithm) {
    case 'default':
      return bestDesign(field, color(field, options), random, budget);
    case 'power':
      return powerDelays(field, color(field, options));
    case 'prime':
      return primeDelays(field, color(field, options));
    case 'random-prime':
      return randomPrimeDelays(field, random, failureProbability);
    case 'random-mechanism':
      return randomMechanisms(field, random, failureProbability);
    case 'mixed-mechanism':
      return mixedMechanisms(field, random, failureProbability);
    default:
      throw new InputError(
        'must be default, power, prime, random-prime, random-mechanism or mixed-mechanism',
        { item: 'algorithm' },
      );
  }
}

/** Plans how each node turns its antenna, so that all neighbors come to face each other. */
export function planDiscovery(
  network: NetworkLike,
  options: DiscoveryOptions = {},
): DiscoverySchedule {
  network = toNetwork(network);
  options = readOptions(options);
  const field = createField(neighborGraph(network), options.beamWidthDeg ?? 60);
  const { graph, beamWidthsDeg, sectors } = field;
  const { rotations, rotationOf, failureProbability, ...promise } = design(field, options);
  // Theorem 1: wherever one node has to point, the other must try all of its sectors meanwhile.
  const lowerBound = mostOverPairs(graph, (node, other) =>
    roundUp((360 / beamWidthsDeg[node]) * sectors[other]),
  );
  const stepBound = lowerBound === 0 ? 0 : promise.stepBound;
  return {
    stepBound,
    failureProbability,
    lowerBound,
    optimal: failureProbability === 0 && stepBound === lowerBound,
    antennas: graph.ids.map((id, node) => ({
      id,
      beamWidthDeg: beamWidthsDeg[node],
      sectors: sectors[node],
      rotation: rotationOf(node),
    })),
    rotations,
  };
}
