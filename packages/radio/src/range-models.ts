import { withinRange } from '@motewise/geometry';
import type { RangedNode } from './ranged-nodes.js';

/** Li and Wang's MCG, MG, CG, IG and DG. Each graph holds all edges of the one before it. */
export const RANGE_MODELS = [
  'mutual-communication',
  'mutual-inclusion',
  'conflict',
  'interference',
  'disk',
] as const;

export type RangeModel = (typeof RANGE_MODELS)[number];

/** Whether a third node is within range of one of the two and is disturbed by the other. */
export type SharesVictim = (a: RangedNode, b: RangedNode) => boolean;

export interface Rule {
  /** No edge is longer than this, for the larger of its two ends. */
  readonly reachM: (node: RangedNode) => number;
  readonly joins: (a: RangedNode, b: RangedNode, apartM: number, victim: SharesVictim) => boolean;
}

const communicate = (a: RangedNode, b: RangedNode, apartM: number): boolean =>
  withinRange(apartM, Math.min(a.rangeM, b.rangeM));
const conflict = (a: RangedNode, b: RangedNode, apartM: number): boolean =>
  withinRange(apartM, Math.max(a.interferenceRangeM, b.interferenceRangeM));
const disksMeet = (a: RangedNode, b: RangedNode, apartM: number): boolean =>
  withinRange(apartM, Math.max(a.rangeM + b.interferenceRangeM, a.interferenceRangeM + b.rangeM));

export const radius = (node: RangedNode): number => node.interferenceRangeM;
const diameter = (node: RangedNode): number => 2 * node.interferenceRangeM;

export const RULES: Record<RangeModel, Rule> = {
  'mutual-communication': { reachM: (node) => node.rangeM, joins: communicate },
  'mutual-inclusion': {
    reachM: radius,
    joins: (a, b, apartM) => withinRange(apartM, Math.min(radius(a), radius(b))),
  },
  conflict: { reachM: radius, joins: conflict },
  interference: {
    reachM: diameter,
    joins: (a, b, apartM, victim) =>
      conflict(a, b, apartM) || (disksMeet(a, b, apartM) && victim(a, b)),
  },
  disk: { reachM: diameter, joins: disksMeet },
};

export const BEACON_RULE: Rule = {
  reachM: diameter,
  joins: (a, b, apartM, victim) =>
    communicate(a, b, apartM) || (disksMeet(a, b, apartM) && victim(a, b)),
};
