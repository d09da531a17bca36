import type { Point } from '@motewise/geometry';
import { isPlaced, type NetworkNode } from '@motewise/radio';
import { alignments } from '../estimate/align.js';
import type { Vector } from '../estimate/survey.js';
import type { LengthGraph } from './length-graph.js';

/** An anchor's miss adds up the misses of several lengths. */
const TOLERANCES = 10;

/** An embedding's points as positions: on the anchors if a rigid motion takes it there. */
export function overAnchors(
  nodes: readonly NetworkNode[],
  points: readonly number[][],
  { dimensions, toleranceM }: LengthGraph,
): { positions: Record<string, Point>; anchored: boolean } {
  const vectors = points.map(([x, y = 0, z = 0]): Vector => [x, y, z]);
  const anchors = nodes.filter(isPlaced);
  const hasHeights = dimensions > 2 || anchors.some(({ z }) => z !== undefined);
  const from = vectors.filter((_, node) => isPlaced(nodes[node]));
  const to = anchors.map(({ x, y, z = 0 }): Vector => [x, y, z]);
  const [motion] =
    anchors.length > 0 && dimensions <= 3 ? alignments(from, to, hasHeights ? 3 : 2) : [];
  const anchored = motion?.errorsM.every((error) => error <= TOLERANCES * toleranceM) ?? false;
  const positions = (anchored ? vectors.map(motion.move) : vectors).map(
    ([x, y, z], node) => [nodes[node].id, hasHeights ? { x, y, z } : { x, y }] as const,
  );
  return { positions: Object.fromEntries(positions), anchored };
}
