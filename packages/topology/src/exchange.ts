import { createPointIndex, distance, type Point } from '@motewise/geometry';
import type { Edge } from './model.js';

/** Whether `target` hangs on `a` once the link between `a` and `b` is cut. Searches both sides in step. */
function isOnSideOf(
  linked: readonly Set<number>[],
  a: number,
  b: number,
  target: number,
): boolean | undefined {
  const sideOf = new Map([
    [a, true],
    [b, false],
  ]);
  for (const [node, side] of sideOf) {
    if (node === target) return side;
    for (const other of linked[node]) if (!sideOf.has(other)) sideOf.set(other, side);
  }
  return undefined;
}

/**
 * Exchanges links until no two, ab and cd, are both longer than ad and bc: the EX property of Lou,
 * Tan, Wang and Lau. No radius grows, and each exchange shortens the forest.
 */
export function exchangeEdges(points: readonly Point[], edges: readonly Edge[]): Edge[] {
  const index = createPointIndex(points);
  const length = (a: number, b: number): number => distance(points[a], points[b]);
  const linked = points.map(() => new Set<number>());
  const link = (a: number, b: number): void => {
    linked[a].add(b);
    linked[b].add(a);
  };
  for (const [a, b] of edges) link(a, b);

  /** The link to put in place of ab, if it has a rival. */
  function replacement(a: number, b: number): Edge | undefined {
    if (length(a, b) === 0) return undefined;
    for (const d of index.within(points[a], length(a, b))) {
      for (const c of linked[d]) {
        if (d === a && c === b) continue;
        if (Math.min(length(a, b), length(c, d)) <= Math.max(length(a, d), length(b, c))) continue;
        const onSideOfA = isOnSideOf(linked, a, b, d);
        if (onSideOfA !== undefined) return onSideOfA ? [b, c] : [a, d];
      }
    }
    return undefined;
  }

  // A new link is tried against all others, so every pair is tried once both exist.
  const pending = [...edges];
  const kept: Edge[] = [];
  for (const [a, b] of pending) {
    const better = replacement(a, b);
    if (!better) {
      kept.push([a, b]);
      continue;
    }
    linked[a].delete(b);
    linked[b].delete(a);
    link(...better);
    pending.push(better);
  }
  return kept;
}
