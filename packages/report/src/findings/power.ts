import type { Link } from '@motewise/radio';
import { MAX_ROWS, type Outcome } from '../finding.js';
import { canRelay, otherEnd, type Pair } from '../mesh.js';
import { isDependable, type Survey } from '../survey.js';
import { count, percent, row } from '../words.js';

/** As in the planner: 10 dB above where an IEEE 802.15.4 radio loses half of its packets. */
const USABLE_DBM = -80;
const AUDIBLE_DBM = -95;
const STEP_DB = 3;
const MAX_CUT_DB = 24;

const sentBy = (pair: Pair, node: number): Link | undefined =>
  node === pair.a ? pair.there : pair.back;

const strength = ({ there, back }: Pair): number =>
  Math.min(there.rssiDbm ?? -200, back?.rssiDbm ?? -200);

/** The links of all routes, and each node's strongest other link toward a gateway, or else any way. */
function linksToKeep(survey: Survey): Set<Pair> {
  const { order, pairsAt, loads, costs, nodes } = survey;
  const kept = new Set(loads.keys());
  for (const node of order) {
    const leadsIn = (pair: Pair): number => Number(costs[otherEnd(pair, node)] <= costs[node]);
    const [spare] = pairsAt[node]
      .filter(
        (pair) =>
          !loads.has(pair) && isDependable(survey, pair) && canRelay(nodes[otherEnd(pair, node)]),
      )
      .sort((a, b) => leadsIn(b) - leadsIn(a) || strength(b) - strength(a));
    if (spare) kept.add(spare);
  }
  return kept;
}

export function findPower(survey: Survey): Outcome {
  const { order, pairs, pairsAt, names } = survey;
  if (pairs.every(({ there }) => there.rssiDbm === undefined)) {
    return {
      unknown:
        'Which nodes could lower their power: that takes signal strengths (RSSI), and the data has none.',
    };
  }
  const kept = linksToKeep(survey);
  const radios = order.map((node) => {
    const radio = pairsAt[node].filter(({ state }) => state !== 'wired');
    const levels = (of: readonly Pair[]): number[] =>
      of.map((pair) => sentBy(pair, node)?.rssiDbm ?? -Infinity);
    const needed = levels(radio.filter((pair) => kept.has(pair)));
    const marginDb = needed.reduce(
      (least, level) => Math.min(least, level - USABLE_DBM),
      MAX_CUT_DB,
    );
    const cutDb = needed.length > 0 ? STEP_DB * Math.floor(Math.max(0, marginDb) / STEP_DB) : 0;
    const heard = (lessDb: number): number =>
      levels(radio).filter((level) => level - lessDb >= AUDIBLE_DBM).length;
    return { node, cutDb, before: heard(0), after: heard(cutDb) };
  });
  const lowered = radios
    .filter(({ cutDb }) => cutDb > 0)
    .sort((a, b) => b.before - b.after - (a.before - a.after) || b.cutDb - a.cutDb);
  if (lowered.length === 0)
    return { fine: 'No node has power to spare on the links that it needs.' };
  const sum = (when: 'before' | 'after'): number =>
    radios.reduce((total, radio) => total + radio[when], 0);
  const quieter = 1 - sum('after') / sum('before');
  const medianDb = lowered.map(({ cutDb }) => cutDb).sort((a, b) => a - b)[lowered.length >> 1];
  return {
    kind: 'power',
    stake: 0.3 * quieter,
    headline: `${count(lowered.length, 'node')} could transmit with less power, typically by ${medianDb} dB`,
    advice:
      quieter > 0
        ? `Transmissions would disturb ${percent(quieter)} fewer listeners, and use less energy. Lower a few at a time, and measure again.`
        : 'That would use less energy, though the same nodes would still hear each other. Lower a few at a time, and measure again.',
    basis:
      `Every link that is lowered, and is on a route or is a node's best spare, still arrives at ${USABLE_DBM} dBm or more. ` +
      `Other links may be lost. A node disturbs those that hear it at ${AUDIBLE_DBM} dBm or more. These levels suit IEEE 802.15.4; fast Wi-Fi needs more.`,
    figures: { nodes: lowered.length, medianDb, quieter },
    columns: ['Node', 'Lower by', 'Listeners disturbed'],
    rows: lowered
      .slice(0, MAX_ROWS)
      .map(({ node, cutDb, before, after }) =>
        row(survey, [node], names[node], `${cutDb} dB`, `${before} → ${after}`),
      ),
  };
}
