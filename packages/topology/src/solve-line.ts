import { diskModel } from './disk-model.js';
import { lineOrder } from './line-order.js';
import { LineProgram } from './line-program.js';
import { longestUsefulSpan } from './line-span.js';
import type { Edge } from './model.js';
import type { Deployment } from './problem.js';

/** Steps take about 5 ns, and an entry 40 bytes. */
const MAX_STEPS = 2e9;
const MAX_ENTRIES = 8e6;

export interface LineSolution {
  /** Infinity if no tree was found. */
  readonly total: number;
  readonly edges: readonly Edge[];
  /** False if the longest links had to be left out, to stay within the limits. */
  readonly isExact: boolean;
}

/** The best tree, or undefined if the nodes are not on a line. `share` scales the limit on steps. */
export function solveLine(deployment: Deployment, share = 1): LineSolution | undefined {
  const model = diskModel(deployment);
  const order = lineOrder(model.points);
  if (!order) return undefined;
  const count = order.length;
  if (count < 2) return { total: 0, edges: [], isExact: true };
  const needed = longestUsefulSpan(model, order, deployment.passive !== undefined);
  const fits = (span: number): boolean =>
    count * span <= MAX_ENTRIES && (count - (2 * span) / 3) * span ** 2 <= share * MAX_STEPS;
  let span = needed;
  while (span > 1 && !fits(span)) span--;
  return { ...new LineProgram(model, order, span).solve(), isExact: span === needed };
}
