import { MAX_ROWS, type Outcome } from '../finding.js';
import { canRelay, GOOD_PDR, type Pair } from '../mesh.js';
import { findRoutes, totalCost } from '../routes.js';
import type { Survey } from '../survey.js';
import { count, linkName, pairQuality, percent, quality, row } from '../words.js';

/** The share of all transmissions saved if these links lost nothing, and routes adapted. */
function savingIfMended(survey: Survey, pairs: readonly Pair[]): number {
  const mended = new Map(pairs.map((pair) => [pair, { ...pair, cost: 1 }]));
  const pairsAt = [...survey.pairsAt];
  for (const node of new Set(pairs.flatMap(({ a, b }) => [a, b]))) {
    pairsAt[node] = pairsAt[node].map((pair) => mended.get(pair) ?? pair);
  }
  const { costs } = findRoutes({ ...survey, pairsAt }, survey.gateways);
  return 1 - totalCost(costs, survey.order) / survey.total;
}

/** The links with the most to gain. Each costs a search, so a large network lists fewer. */
function ranked(survey: Survey, pairs: readonly Pair[]): { pair: Pair; saving: number }[] {
  const affordable = Math.max(10, 5_000_000 / (10 * survey.nodes.length + survey.pairs.length));
  return pairs
    .slice(0, Math.min(MAX_ROWS, affordable))
    .map((pair) => ({ pair, saving: savingIfMended(survey, [pair]) }))
    .sort((a, b) => b.saving - a.saving);
}

/** As where links come from a range, or from a list without figures. */
function isUnrated({ pairs }: Survey): boolean {
  return pairs.every(
    ({ there, cost }) =>
      (cost === 1 || there.pdr === 0) && (there.lqi ?? there.rssiDbm) === undefined,
  );
}

function howToMend({ nodes }: Survey, { a, b, there }: Pair): string {
  if (there.lqi === undefined) return 'move or re-aim an end, or put a node between them';
  return canRelay(nodes[a]) && canRelay(nodes[b])
    ? 'put a mains-powered router between the two, or move them away from metal and Wi-Fi'
    : 'pair the end device again through a router that is nearer to it, adding one if need be';
}

export function findWeakLinks(survey: Survey): Outcome {
  const weak = survey.pairs.filter(({ state }) => state === 'weak');
  const load = (pair: Pair): number => survey.loads.get(pair) ?? 0;
  const waste = (pair: Pair): number => load(pair) * (pair.cost - 1);
  const used = weak.filter((pair) => load(pair) > 0).sort((a, b) => waste(b) - waste(a));
  if (isUnrated(survey))
    return {
      unknown: 'Which links are weak or one-way: every link in the data is rated as perfect.',
    };
  if (weak.length === 0) return { fine: 'No working link is weak.' };
  if (used.length === 0)
    return {
      fine: `${count(weak.length, 'link is', 'links are')} weak, but the best routes use none.`,
    };
  const listed = ranked(survey, used);
  const saving = savingIfMended(survey, used);
  const hasLqi = used.some(({ there }) => there.lqi !== undefined);
  const how = howToMend(survey, listed[0].pair);
  const all =
    used.length > 1 ? `, and mending all ${used.length} would save ${percent(saving)}` : '';
  return {
    kind: 'weak-links',
    stake: (listed[0].saving + saving) / 2,
    headline: `${count(used.length, 'link that carries traffic is', 'links that carry traffic are')} weak`,
    advice: `Start with ${linkName(survey, listed[0].pair)}: ${how}. Mending it would save up to ${percent(listed[0].saving)} of all transmissions${all}.`,
    basis:
      `A link is weak if ${hasLqi ? 'its LQI is under 50' : `it delivers under ${percent(GOOD_PDR)}`} in either direction, so that packets must be sent again. ` +
      'The saving is for a link that then loses nothing; a node in between adds a hop, and saves less.' +
      (weak.length > used.length
        ? ` Not listed: ${count(weak.length - used.length, 'weak link')} that no best route uses.`
        : ''),
    figures: { links: weak.length, used: used.length, saving },
    columns: ['Link', 'Quality', 'Carries', 'Transmissions saved'],
    rows: listed.map(({ pair, saving }) =>
      row(
        survey,
        [pair.a, pair.b],
        linkName(survey, pair),
        pairQuality(pair),
        count(load(pair), 'node'),
        percent(saving),
      ),
    ),
  };
}

export function findOneWayLinks(survey: Survey): Outcome {
  const { pairs, costs, names, nodes } = survey;
  const isMeasured = ({ there, back }: Pair): boolean => !there.assumed && !back?.assumed;
  const oneWay = pairs.filter(({ state }) => state === 'one-way');
  if (oneWay.length === 0) {
    if (isUnrated(survey)) return undefined;
    return pairs.some(isMeasured)
      ? { fine: 'No link that was measured from both ends works in only one direction.' }
      : { unknown: 'Whether any link is one-way: the data has one figure for both directions.' };
  }
  const joins = ({ a, b }: Pair): boolean =>
    [
      [a, b],
      [b, a],
    ].some(
      ([near, far]) => costs[near] < Infinity && costs[far] === Infinity && canRelay(nodes[near]),
    );
  const shortcut = ({ a, b }: Pair): number =>
    costs[a] + costs[b] < Infinity ? Math.abs(costs[a] - costs[b]) : 0;
  const joining = oneWay.filter(joins);
  const others = ranked(
    survey,
    oneWay.filter((pair) => !joins(pair)).sort((a, b) => shortcut(b) - shortcut(a)),
  );
  const listed = [...joining.map((pair) => ({ pair, saving: 0 })), ...others].slice(0, MAX_ROWS);
  const [first] = listed;
  const saving = others[0]?.saving ?? 0;
  const gain = ({ pair, saving }: typeof first): string =>
    joins(pair)
      ? 'A route for a node that has none'
      : saving > 1e-9
        ? `${percent(saving)} fewer transmissions`
        : 'A spare link';
  return {
    kind: 'one-way-links',
    stake: saving / 2 + (joining.length > 0 ? 0.05 : 0),
    headline: `${count(oneWay.length, 'link works', 'links work')} in one direction only`,
    advice:
      joining.length > 0 || saving >= 0.01
        ? `Start with ${linkName(survey, first.pair)}: look for noise or a poor antenna at the end that does not hear. The gain: ${gain(first).toLowerCase()}.`
        : 'None of those listed is urgent: mending any one would save less than 1% of all transmissions.',
    basis:
      'At least half of the packets arrive one way, and under a tenth the other, so acknowledgements are lost. A full neighbor table can also hide one direction.',
    figures: { links: oneWay.length, bestSaving: saving },
    columns: ['Works this way', 'Quality', 'Gain if mended'],
    rows: listed.map((entry) => {
      const { a, b, there, back } = entry.pair;
      const isForward = there.pdr >= (back?.pdr ?? 0);
      const [ends, links] = isForward
        ? [
            [a, b],
            [there, back],
          ]
        : [
            [b, a],
            [back, there],
          ];
      return row(
        survey,
        ends,
        `${names[ends[0]]} → ${names[ends[1]]}`,
        links.map(quality).join(', back '),
        gain(entry),
      );
    }),
  };
}
