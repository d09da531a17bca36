import { InputError, quote, requireNumber } from '@motewise/core';
import { createPointIndex, distance, withinRange } from '@motewise/geometry';
import { isPlaced, type Link, type NetworkNode } from './network.js';
import { requireLinkCount } from './validate.js';

export interface Ranges {
  /** The range of each node that has none of its own. Inclusive. */
  readonly rangeM?: number;
  /** Likewise for interference. Defaults to the range. */
  readonly interferenceRangeM?: number;
}

export function validateRanges(ranges: Ranges): void {
  if (ranges.rangeM !== undefined) requireNumber(ranges.rangeM, 'range', { min: 0 });
  if (ranges.interferenceRangeM !== undefined) {
    requireNumber(ranges.interferenceRangeM, 'interference range', { min: ranges.rangeM ?? 0 });
  }
}

/**
 * The protocol model as links: perfect within the sender's range, and interference alone from
 * there to its interference range. Nodes without a position or a range send on no link.
 */
export function rangeLinks(nodes: readonly NetworkNode[], ranges: Ranges): Link[] {
  validateRanges(ranges);
  const placed = nodes.filter(isPlaced);
  const index = createPointIndex(placed);
  const links: Link[] = [];
  for (const node of placed) {
    const rangeM = node.rangeM ?? ranges.rangeM;
    const interferenceM = node.interferenceRangeM ?? ranges.interferenceRangeM;
    if (rangeM === undefined) {
      if (interferenceM === undefined) continue;
      throw new InputError('has an interference range but no range', {
        item: `node ${quote(node.id)}`,
      });
    }
    for (const at of index.within(node, Math.max(rangeM, interferenceM ?? 0))) {
      const other = placed[at];
      if (other === node) continue;
      const pdr = withinRange(distance(node, other), rangeM) ? 1 : 0;
      links.push({ from: node.id, to: other.id, pdr });
    }
    requireLinkCount(links.length);
  }
  return links;
}
