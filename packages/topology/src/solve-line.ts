import { diskModel } from './disk-model.js';
import { lineOrder } from './line-order.js';
import { LineProgram } from './line-program.js';
import { longestUsefulSpan } from './line-span.js';
import type { Edge } from './model.js';
import type { Deployment } from './problem.js';

/** Steps take about 10 ns, and an entry 40 bytes. */
const MAX_STEPS = 1e9;
/** Where the exact program is out of reach, short links get nearly all that there is to gain. */
const FALLBACK_STEPS = 5e7;
const MAX_ENTRIES = 8e6;

export interface LineSolution {
  /** Infinity if no tree was found. */
  readonly total: number;
  readonly edges: readonly Edge[];
  /** False if the longest links had to be left out, to stay within the limits. */
  readonly isExact: boolean;
}

/** The best tree, or undefined if the nodes are not on a line. */
export function solveLine(deployment: Deployment): LineSolution | undefined {
  const model = diskModel(deployment);
  const order = lineOrder(model.points);
  if (!order) return undefined;
  const count = order.length;
  if (count < 2) return { total: 0, edges: [], isExact: true };
  const needed = longestUsefulSpan(model, order, deployment.passive !== undefined);
  const fits = (span: number, steps: number): boolean =>
    count * span <= MAX_ENTRIES && (count - (2 * span) / 3) * span ** 2 <= steps;
  let span = needed;
  if (!fits(needed, MAX_STEPS)) while (span > 1 && !fits(span, FALLBACK_STEPS)) span--;
  return { ...new LineProgram(model, order, span).solve(), isExact: span === needed };
}
