import { quote } from '@motewise/core';
import { extents } from './align.js';
import type { Frame } from './frame.js';
import type { Judgment } from './judge.js';
import type { Model } from './model.js';
import { degree, pointOf, type Survey } from './survey.js';

/** Anchors this much thinner than wide are as good as on a line. */
const FLAT = 0.02;
const MAX_NAMED_ANCHORS = 5;

/** Warnings about what the anchors cannot settle, and about anchors that seem misplaced. */
export function* anchorWarnings(
  survey: Survey,
  frame: Frame,
  isRelative: boolean,
  { rejected }: Judgment,
): Generator<string> {
  const { anchors, dimensions } = frame;
  const linked = frame.anchorNodes.filter((node) => degree(survey, node) > 0);
  if (isRelative) {
    const cause =
      ['no node with a position has a reading', 'only one node with a position has a reading'][
        linked.length
      ] ?? 'as asked';
    yield `${cause}: positions are relative, and the whole map may be turned or mirrored`;
    if (!survey.isRssi.includes(0)) yield 'RSSI without anchors leaves the scale a guess';
    return;
  }
  const widths = extents(
    linked.map((node) => pointOf(anchors, node)),
    dimensions,
  );
  if (widths[dimensions - 1] <= FLAT * widths[0]) {
    const [shape, place] = dimensions === 2 ? ['collinear', 'line'] : ['coplanar', 'plane'];
    yield `the ${linked.length} anchors are ${shape}, so a mirror image may fit as well: add one off their ${place}, or ask for relative positions`;
  }
  const doubted = linked.filter((node) => rejected[node] > Math.max(2, degree(survey, node) / 2));
  for (const node of doubted.slice(0, MAX_NAMED_ANCHORS)) {
    yield `anchor ${quote(survey.ids[node])} disagrees with ${rejected[node]} of its ${degree(survey, node)} readings; check its position`;
  }
}

/** Warnings about how far the readings can be trusted. */
export function* fitWarnings(
  survey: Survey,
  { noise }: Model,
  { outliers }: Judgment,
): Generator<string> {
  if (outliers.length > 0) {
    const pair = outliers[0].map((node) => quote(survey.ids[node])).join(' and ');
    yield `${outliers.length} of ${survey.targets.length / 2} readings fit no position and were set aside, the first between ${pair}`;
  }
  if (noise[0].redundancy + noise[1].redundancy < 3) {
    yield 'too few readings to measure their noise: the error estimates rest on typical values';
  }
}
