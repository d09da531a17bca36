import { InputError, type Random } from '@motewise/core';
import type { Coloring } from '@motewise/coloring';
import { mostOverPairs, type Field } from './field.js';
import { isPrime, leastCommonMultiple, primesAbove } from './primes.js';
import type { Design } from './schedule.js';

/** Finding a prime this large takes a millisecond. */
const MOST_RANDOM_DELAY = 1e11;

/** With the delays of this file, two neighbors have met by the time their turning repeats. */
function withDelays(
  field: Field,
  delays: readonly number[],
  rotationOf: Design['rotationOf'],
  failureProbability = 0,
): Design {
  const period = (node: number): number => field.sectors[node] * delays[rotationOf(node)];
  return {
    rotations: delays.map((delay) => ({ kind: 'delay', delay })),
    rotationOf,
    stepBound: mostOverPairs(field.graph, (node, other) =>
      leastCommonMultiple(period(node), period(other)),
    ),
    failureProbability,
  };
}

/** Theorem 2: a node stays in a sector for a whole turn of every neighbor of a lower color. */
export function powerDelays(field: Field, { count, colorByIndex }: Coloring): Design {
  const stepBound = field.mostSectors ** count;
  if (stepBound > Number.MAX_SAFE_INTEGER) {
    throw new InputError(
      `power delays would take ${field.mostSectors}^${count} steps, and the limit is 2^53; use the default or prime delays`,
    );
  }
  const delays = Array.from({ length: count }, (_, color) => field.mostSectors ** color);
  const design = withDelays(field, delays, (node) => colorByIndex[node]);
  return { ...design, stepBound: Math.min(stepBound, design.stepBound) };
}

/** Theorems 3 and 4: each color has a prime above the number of sectors. */
export function primeDelays(field: Field, { count, colorByIndex }: Coloring): Design {
  return withDelays(field, primesAbove(field.mostSectors, count), (node) => colorByIndex[node]);
}

/** Theorem 5: each node draws from so many primes that neighbors are unlikely to share one. */
export function randomPrimeDelays(
  field: Field,
  random: Random,
  failureProbability: number,
): Design {
  const { graph, mostSectors } = field;
  const primesNeeded = mostSectors + graph.targets.length / 2 / failureProbability;
  // From 17 on, there are more than x / ln x primes up to x.
  let highest = 17;
  while (highest / Math.log(highest) < primesNeeded) highest = Math.ceil(highest * 1.1);
  if (highest > MOST_RANDOM_DELAY) {
    throw new InputError(
      `random primes would reach ${highest}, and the limit is ${MOST_RANDOM_DELAY}; allow a higher chance of failure, or use random mechanisms`,
    );
  }
  // One draw has only 32 bits.
  const draw = (): number =>
    mostSectors +
    1 +
    Math.floor((random.float() + random.float() / 2 ** 32) * (highest - mostSectors));
  const delays = graph.ids.map(() => {
    let delay = draw();
    while (!isPrime(delay)) delay = draw();
    return delay;
  });
  return withDelays(field, delays, (node) => node, failureProbability);
}
