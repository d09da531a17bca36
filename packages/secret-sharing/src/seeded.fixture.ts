import { createRandom } from '@motewise/core';

export function seeded(seed = 1) {
  const random = createRandom(seed);
  return { fillRandom: (bytes) => bytes.forEach((_, at) => (bytes[at] = random.int(256))) };
}

/** Pearson's statistic over its degrees of freedom: near 1 if the outcomes are uniform over `kinds`. */
export function unevenness(outcomes, kinds) {
  const counts = new Map();
  for (const outcome of outcomes) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  const expected = outcomes.length / kinds;
  const seen = [...counts.values()].reduce(
    (sum, count) => sum + (count - expected) ** 2 / expected,
    0,
  );
  return (seen + (kinds - counts.size) * expected) / (kinds - 1);
}
