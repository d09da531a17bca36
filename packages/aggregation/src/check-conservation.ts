import { toVerdict, type Verdict } from '@motewise/core';
import type { LiMoSense } from './limosense.js';

/** Of the largest term. */
const TOLERANCE = 1e-9;

function* mismatch(
  name: string,
  terms: readonly number[],
  expected: readonly number[],
): Iterable<string> {
  const [found, wanted] = [terms, expected].map((each) =>
    each.reduce((sum, term) => sum + term, 0),
  );
  const scale = [...terms, ...expected].reduce((most, term) => Math.max(most, Math.abs(term)), 0);
  if (!(Math.abs(found - wanted) <= TOLERANCE * scale))
    yield `the ${name} is ${found}, and should be ${wanted}`;
}

/**
 * LiMoSense's invariant: what the live nodes hold and have sent, less what they have received, is
 * the sum of the `values` that they read now, with a weight of one for each.
 */
export function checkConservation(nodes: readonly LiMoSense[], values: readonly number[]): Verdict {
  const termsOf = (part: 'sum' | 'weight'): number[] =>
    nodes.flatMap((node) => [
      node.mass[part],
      ...node.neighbors.flatMap((id) => [
        node.summary(id).sent[part],
        -node.summary(id).received[part],
      ]),
    ]);
  return toVerdict([
    ...mismatch('sum', termsOf('sum'), values),
    ...mismatch('weight', termsOf('weight'), [values.length]),
  ]);
}
