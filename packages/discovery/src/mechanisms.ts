import type { Random } from '@motewise/core';
import type { Field } from './field.js';
import type { Design, Rotation } from './schedule.js';
import { triangle } from './sector-at.js';

/** Neighbors miss each other in a round only if their coins agree. */
function roundsNeeded({ graph }: Field, failureProbability: number): number {
  return Math.max(1, Math.ceil(Math.log2(graph.targets.length / 2 / failureProbability)));
}

/** Theorem 6: in each round a node either sweeps or dwells, at random. */
export function randomMechanisms(field: Field, random: Random, failureProbability: number): Design {
  const { graph, mostSectors } = field;
  return {
    rotations: graph.ids.map((): Rotation => ({
      kind: 'coin',
      seed: random.int(2 ** 32),
      mostSectors,
    })),
    rotationOf: (node) => node,
    stepBound: roundsNeeded(field, failureProbability) * mostSectors ** 2,
    failureProbability,
  };
}

/** Theorem 7: the same for every pair of sector counts that two neighbors might have. */
export function mixedMechanisms(field: Field, random: Random, failureProbability: number): Design {
  const { graph, mostSectors } = field;
  const repeats = roundsNeeded(field, failureProbability);
  return {
    rotations: graph.ids.map((): Rotation => ({
      kind: 'mixed-coin',
      seed: random.int(2 ** 32),
      mostSectors,
      repeats,
    })),
    rotationOf: (node) => node,
    stepBound: repeats * triangle(mostSectors) ** 2,
    failureProbability,
  };
}
