import type { Point } from '@motewise/geometry';
import type { Topology } from './problem.js';

/** Two node indices. */
export type Edge = readonly [number, number];

/** What the algorithms need to know of propagation. Nodes and listeners are indices. */
export interface Model {
  readonly ids: readonly string[];
  readonly listenerCount: number;
  /** Where a setting is a radius. */
  readonly points?: readonly Point[];
  /** The lowest setting at which `node` reaches `target`, or Infinity. */
  setting(node: number, target: number): number;
  /** The `count` nodes that `node` reaches first, in that order; fewer if it reaches no more. */
  nearest(node: number, count: number): number[];
  /** The listeners disturbed at a setting. */
  disturbed(node: number, setting: number): number[];
  /** How many those are, for each of some finite settings in ascending order. */
  costs(node: number, settings: readonly number[]): number[];
}

/** Whether two nodes can reach each other at all. */
export function canLink(model: Model, a: number, b: number): boolean {
  return model.setting(a, b) < Infinity && model.setting(b, a) < Infinity;
}

/** The lowest settings that keep `edges`. */
export function toTopology(model: Model, edges: readonly Edge[], lowerBound: number): Topology {
  const { ids, listenerCount } = model;
  const settings = ids.map((): number | null => null);
  for (const [a, b] of edges) {
    settings[a] = Math.max(settings[a] ?? -Infinity, model.setting(a, b));
    settings[b] = Math.max(settings[b] ?? -Infinity, model.setting(b, a));
  }
  const suffered = new Int32Array(listenerCount);
  settings.forEach((setting, node) => {
    if (setting !== null) for (const other of model.disturbed(node, setting)) suffered[other]++;
  });
  const total = suffered.reduce((sum, count) => sum + count, 0);
  return {
    settings: Object.fromEntries(ids.map((id, node) => [id, settings[node]])),
    edges: edges.map(([a, b]) => [ids[Math.min(a, b)], ids[Math.max(a, b)]]),
    totalInterference: total,
    averageInterference: total / Math.max(1, listenerCount),
    maxInterference: suffered.reduce((most, count) => Math.max(most, count), 0),
    lowerBound,
    optimal: total === lowerBound,
  };
}
