import { neighborcast } from '@motewise/broadcast';
import type { SearchOptions } from '@motewise/core';
import { graphFromPairs, type Graph } from '@motewise/graph';
import { MAX_ROWS, type Outcome } from '../finding.js';
import { canRelay, type Pair } from '../mesh.js';
import { findRoutes, totalCost } from '../routes.js';
import type { Survey } from '../survey.js';
import { count, percent, row } from '../words.js';

const ROOT = 'gateways';
/** The search takes time in the sum of the squared degrees. */
const MAX_TWO_HOP_PATHS = 1e9;

/** A leaf keeps only the link to its parent, so it never relays. */
function isSound({ nodes, loads }: Survey, pair: Pair): boolean {
  const isStrong = pair.state === 'good' || pair.state === 'wired';
  return loads.has(pair) || (isStrong && canRelay(nodes[pair.a]) && canRelay(nodes[pair.b]));
}

/** The connected nodes, named by index, with all gateways as one. */
function soundGraph(survey: Survey): Graph {
  const senders = survey.order.filter((node) => survey.costs[node] > 0);
  const vertexOf = new Map(senders.map((node, at) => [node, at + 1]));
  const ends = survey.pairs
    .filter((pair) => survey.costs[pair.a] < Infinity && isSound(survey, pair))
    .flatMap(({ a, b }) => [vertexOf.get(a) ?? 0, vertexOf.get(b) ?? 0]);
  return graphFromPairs([ROOT, ...senders.map(String)], ends);
}

export async function findRelays(survey: Survey, options: SearchOptions): Promise<Outcome> {
  const { nodes, names, order, costs, gateways } = survey;
  const able = order.filter((node) => costs[node] > 0 && canRelay(nodes[node])).length;
  if (able === 0) return undefined;
  const graph = soundGraph(survey);
  const paths = graph.ids.reduce(
    (sum, _, at) => sum + (graph.offsets[at + 1] - graph.offsets[at]) ** 2,
    0,
  );
  if (paths > MAX_TWO_HOP_PATHS)
    return { unknown: 'The fewest relays: the network is too dense to search here.' };
  // Every sender then costs 2, however many listen.
  const cast = await neighborcast(graph, {
    ...options,
    root: ROOT,
    cost: { scale: 1, exponent: 0 },
  });
  const relays = cast.casts
    .filter(({ from }) => from !== ROOT)
    .sort((a, b) => b.to.length - a.to.length);
  if (relays.length === able) return { fine: 'Every node that can relay is needed as a relay.' };
  const chosen = new Set(relays.map(({ from }) => Number(from)));
  const lowerBound = Math.max(0, Math.ceil(cast.lowerBound / 2 - 1e-6) - 1);
  const thinned = findRoutes(survey, gateways, { relays: (node) => chosen.has(node) });
  const detour = totalCost(thinned.costs, order) / survey.total - 1;
  const [before, after] = [able + gateways.length, chosen.size + gateways.length];
  const hasLqi = survey.pairs.some(({ there }) => there.lqi !== undefined);
  return {
    kind: 'relays',
    stake: (hasLqi ? 0.005 : 0.04) * (1 - after / before),
    headline:
      chosen.size === 0
        ? 'No node needs to relay: each reaches a gateway directly'
        : `${count(chosen.size, 'relay')} would be enough, of the ${count(able, 'node')} that can relay`,
    advice:
      (hasLqi
        ? 'Zigbee routers always relay, so read this as the ones that matter most, and leave the others plugged in. If only they relayed,'
        : `If the other${chosen.size === 0 ? ' nodes' : 's'} stopped repeating packets,`) +
      ` a message to everyone would take ${count(after, 'transmission')} in place of ${before.toLocaleString('en-US')}. ` +
      (detour > 1e-9
        ? `Routes would take ${percent(detour)} more transmissions, and spare`
        : 'Routes would be as short as now, but spare') +
      ' routes would be lost.',
    basis:
      'Relays are joined by good links, or by weak ones where routes use those now. ' +
      (lowerBound >= chosen.size
        ? 'On those links, no smaller set will do.'
        : `A smaller set may exist, but none under ${lowerBound}.`),
    figures: { relays: chosen.size, lowerBound, able, detour },
    columns: ['Keep relaying', 'Passes messages on to'],
    rows: relays
      .slice(0, MAX_ROWS)
      .map(({ from, to }) =>
        row(survey, [Number(from)], names[Number(from)], count(to.length, 'node')),
      ),
  };
}
