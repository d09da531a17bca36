import { fieldReader, InputError, quote } from '@motewise/core';
import type { Point } from '@motewise/geometry';
import { requireDistinctIds } from '@motewise/graph';
import { isPlaced, type NetworkNode } from './network.js';
import { validateRanges, type Ranges } from './range-links.js';
import { degreesFault, hasDegrees, toNodes, type NodeRow } from './rows.js';
import { validateNode } from './validate.js';

/** A node with a position, a transmission disk, and an interference disk that is no smaller. */
export interface RangedNode extends NetworkNode {
  readonly x: number;
  readonly y: number;
  readonly rangeM: number;
  readonly interferenceRangeM: number;
}

export function requirePlaced(node: NetworkNode): NetworkNode & Point {
  const { x, y, z = 0 } = node;
  // The full validation is too slow for a million nodes, so it only words the fault.
  if (!Number.isFinite(x) || !Number.isFinite(y) || !Number.isFinite(z)) validateNode(node);
  if (isPlaced(node)) return node;
  if (hasDegrees(node)) throw degreesFault(node);
  throw new InputError('has no position', { item: `node ${quote(node.id)}` });
}

const readRanges = fieldReader('ranges', ['rangeM', 'interferenceRangeM']);

/** Fills in each node's ranges as `createNetwork` does. Refuses a node without a position or range. */
export function withRanges(rows: readonly NodeRow[], ranges: Ranges = {}): RangedNode[] {
  const nodes = toNodes(rows);
  ranges = readRanges(ranges);
  validateRanges(ranges);
  requireDistinctIds(nodes.map((node) => node.id));
  return nodes.map((node) => {
    validateNode(node);
    const { id, x, y, z, weight, rangeM = ranges.rangeM } = requirePlaced(node);
    if (rangeM === undefined) throw new InputError('has no range', { item: `node ${quote(id)}` });
    const interferenceM = node.interferenceRangeM ?? ranges.interferenceRangeM ?? 0;
    return { id, x, y, z, weight, rangeM, interferenceRangeM: Math.max(rangeM, interferenceM) };
  });
}
