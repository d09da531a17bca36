import type { Loss } from './loss.js';
import { residual, type Model } from './model.js';
import { valueOf, type Layout, type Survey } from './survey.js';

/** The readings that join a free node to a placed one, each once. */
export interface Terms {
  readonly survey: Survey;
  readonly free: readonly number[];
  readonly edges: Int32Array;
  /** The free end, and the other, as places in `free`. A fixed end is `free.length`. */
  readonly near: Int32Array;
  readonly far: Int32Array;
}

export function collectTerms(survey: Survey, { placed }: Layout, free: readonly number[]): Terms {
  const { offsets, targets, slots } = survey;
  let room = 0;
  free.forEach((node, slot) => {
    slots[node] = slot;
    room += offsets[node + 1] - offsets[node];
  });
  const [edges, near, far] = [0, 1, 2].map(() => new Int32Array(room));
  let count = 0;
  free.forEach((node, slot) => {
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      const other = slots[targets[edge]];
      if (other < 0 ? !placed[targets[edge]] : other < slot) continue;
      edges[count] = edge;
      near[count] = slot;
      far[count++] = other < 0 ? free.length : other;
    }
  });
  for (const node of free) slots[node] = -1;
  return { survey, free, edges: edges.subarray(0, count), near, far };
}

export function residualOf(terms: Terms, term: number, layout: Layout, model: Model): number {
  const { targets, isRssi } = terms.survey;
  const { xyz } = layout;
  const edge = terms.edges[term];
  const node = terms.free[terms.near[term]];
  const from = 3 * node;
  const to = 3 * targets[edge];
  const x = xyz[from] - xyz[to];
  const y = xyz[from + 1] - xyz[to + 1];
  const z = xyz[from + 2] - xyz[to + 2];
  return residual(
    model,
    isRssi[edge],
    valueOf(terms.survey, layout, node, edge),
    x * x + y * y + z * z,
  );
}

export function totalCost(terms: Terms, layout: Layout, model: Model, loss: Loss): number {
  let cost = 0;
  for (let term = 0; term < terms.edges.length; term++) {
    cost += loss.cost(
      terms.survey.isRssi[terms.edges[term]],
      residualOf(terms, term, layout, model),
    );
  }
  return cost;
}
