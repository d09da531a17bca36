import { isPlaced } from '@motewise/radio';
import { spanningTreeTopology } from '@motewise/topology';
import type { Outcome } from '../finding.js';
import type { Survey } from '../survey.js';
import { count, percent } from '../words.js';

/** The least range that joins the placed nodes, rounded up to three digits. */
function joiningRangeM({ nodes }: Survey): number | undefined {
  const placed = nodes.filter(isPlaced).map(({ id, x, y, z }) => ({ id, x, y, z }));
  if (placed.length < 2) return undefined;
  const radii = Object.values(spanningTreeTopology({ nodes: placed }).settings);
  const longest = radii.reduce((most: number, radius) => Math.max(most, radius ?? 0), 0);
  const unit = 10 ** (Math.floor(Math.log10(longest)) - 2);
  return longest > 0 ? Number((Math.ceil(longest / unit) * unit).toPrecision(3)) : undefined;
}

/** Stands in for all other findings where no two nodes can talk. */
export function explainNoLinks(survey: Survey): Outcome {
  const { pairs } = survey;
  const best = pairs.reduce(
    (most, { there, back }) => Math.max(most, there.pdr, back?.pdr ?? 0),
    0,
  );
  const shared = { kind: 'no-links', stake: Infinity, columns: [], rows: [] } as const;
  if (best > 0) {
    return {
      ...shared,
      headline: 'No link works in both directions',
      advice: `The data has ${count(pairs.length, 'pair')} of nodes, and the best direction delivers ${percent(best)}. Check how it was measured, and that ratios are not scaled down twice.`,
      basis: 'A link does not work if it is one-way, or if fewer than 1 in 100 exchanges succeed.',
      figures: { bestRatio: best },
    };
  }
  const rangeM = joiningRangeM(survey);
  return {
    ...shared,
    headline:
      rangeM === undefined
        ? 'The data has no links'
        : `The data has no links; radios that reach ${rangeM} m would join all placed nodes`,
    advice: `Add a table of measured links (src, dst, pdr)${rangeM === undefined ? '' : `, or give the radios' range, as in --range ${rangeM},`} to get routes, weak spots and relays.`,
    basis:
      rangeM === undefined
        ? 'Every other finding rests on links.'
        : 'By straight-line distance, taking the positions to be in meters. At just that range, some links have no spare.',
    figures: rangeM === undefined ? {} : { rangeM },
  };
}
