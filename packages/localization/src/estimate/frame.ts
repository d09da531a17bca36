import { InputError, quote, requireNumber } from '@motewise/core';
import { isPlaced, type NetworkNode } from '@motewise/radio';
import { centroid, extents } from './align.js';
import type { Layout, Reading, Vector } from './survey.js';

/** The anchors, and the space that they span. */
export interface Frame {
  readonly anchors: Layout;
  readonly anchorNodes: number[];
  readonly dimensions: number;
  readonly hasHeights: boolean;
}

/** Beyond this a square would lose the millimeters. */
const MAX_COORDINATE_M = 1e9;
/** Anchors span space when they leave their best plane by this much; RSSI needs a share of their width. */
const MIN_THICKNESS_M = 0.1;
const MIN_RSSI_THICKNESS = 0.1;

function spansSpace(points: readonly Vector[], readings: readonly Reading[]): boolean {
  if (points.length < 4) return false;
  const [width, , thickness] = extents(points, 3);
  const hasRanges = readings.some(({ isRssi }) => !isRssi);
  return thickness > Math.max(MIN_THICKNESS_M, hasRanges ? 0 : MIN_RSSI_THICKNESS * width);
}

export function frameOf(
  nodes: readonly NetworkNode[],
  readings: readonly Reading[],
  wanted: number | undefined,
  warnings: string[],
): Frame {
  if (wanted !== undefined) requireNumber(wanted, 'dimensions', { integer: true, min: 2, max: 3 });
  const anchorNodes = [...nodes.keys()].filter((node) => isPlaced(nodes[node]));
  const points = anchorNodes.map((node): Vector => {
    const { id, x = 0, y = 0, z = 0 } = nodes[node];
    if (Math.hypot(x, y, z) <= MAX_COORDINATE_M) return [x, y, z];
    throw new InputError(`lies more than ${MAX_COORDINATE_M} m from the origin`, {
      item: `node ${quote(id)}`,
    });
  });
  const dimensions = wanted ?? (spansSpace(points, readings) ? 3 : 2);
  const isLevel = points.every(([, , z]) => z === points[0][2]);
  const height = isLevel ? (points[0]?.[2] ?? 0) : centroid(points)[2];
  if (dimensions === 2 && !isLevel) {
    warnings.push(
      `heights are not estimated: nodes are taken to be at the anchors' mean, ${Number(height.toPrecision(3))} m`,
    );
  }
  const xyz = new Float64Array(3 * nodes.length).map((_, at) => (at % 3 === 2 ? height : 0));
  const placed = new Uint8Array(nodes.length);
  anchorNodes.forEach((node, at) => {
    xyz.set(points[at], 3 * node);
    placed[node] = 1;
  });
  const hasHeights = dimensions === 3 || anchorNodes.some((node) => nodes[node].z !== undefined);
  return {
    anchors: { xyz, placed, gainsDb: new Float64Array(nodes.length) },
    anchorNodes,
    dimensions,
    hasHeights,
  };
}
