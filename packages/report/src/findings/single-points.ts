import { findDependents } from '../dependents.js';
import { MAX_ROWS, type Outcome } from '../finding.js';
import { otherEnd } from '../mesh.js';
import { findRoutes } from '../routes.js';
import { isDependable, type Survey } from '../survey.js';
import { aGateway, count, nameList, row } from '../words.js';
import { findBridge } from './bridging.js';

/** Each remedy costs a search of the network. */
const NODES_SEARCHED = 1_000_000;

/** Such nodes often find another way by themselves, which a snapshot cannot show. */
function selfHealing(survey: Survey, failed: number, group: readonly number[]): string | undefined {
  const them = group.length === 1 ? 'it' : 'them';
  if (group.every((node) => survey.nodes[node].role === 'leaf')) {
    return `Have another router in range of ${them}; end devices usually rejoin by themselves`;
  }
  const members = new Set(group);
  const links = survey.pairsAt[failed].filter((pair) => members.has(otherEnd(pair, failed)));
  if (!links.every(({ there }) => there.medium === 'tunnel')) return undefined;
  return `Only VPN tunnels join ${them} to this node. Check that the tunnels move to another server when it fails`;
}

function remedyFor(survey: Survey, failed: number, group: readonly number[]): string {
  const them = group.length === 1 ? 'it' : 'them';
  const bridge = findBridge(survey, group, failed);
  if (!bridge) return `Give ${them} a second link or uplink that avoids ${survey.names[failed]}`;
  const { order } = findRoutes(survey, [bridge.inside], {
    uses: (pair) => pair.a !== failed && pair.b !== failed && isDependable(survey, pair),
  });
  const kept = order.length < group.length ? `${order.length} of them` : them;
  return `${bridge.text}, which would keep ${kept} connected`;
}

export function findSinglePoints(survey: Survey): Outcome {
  const { gateways, names, order, isGatewayAssumed, costs } = survey;
  const dependents = findDependents(survey);
  // That everything depends on the only gateway is no news.
  const [only] = gateways.length === 1 ? gateways : [];
  const critical = order
    .filter((node) => dependents.counts[node] > 0 && node !== only)
    .sort((a, b) => dependents.counts[b] - dependents.counts[a]);
  if (critical.length === 0) {
    const other = only === undefined ? '' : ` other than ${names[only]}`;
    return { fine: `No single node${other} would cut others off by failing.` };
  }
  const examined = critical
    .slice(0, Math.min(MAX_ROWS, NODES_SEARCHED / order.length))
    .map((node) => {
      const group = dependents.of(node);
      const healing = selfHealing(survey, node, group);
      return { node, group, healing, remedy: healing ?? remedyFor(survey, node, group) };
    });
  // One link often mends a whole chain, whose other nodes should not push the next remedy down.
  const firsts = examined.filter(
    ({ remedy }, at) => examined.findIndex((other) => other.remedy === remedy) === at,
  );
  const listed = [...new Set([...firsts, ...examined])];
  const [worst] = listed;
  const others =
    critical.length > 1 ? ` In all, ${critical.length} nodes are single points of failure.` : '';
  return {
    kind: 'single-points',
    stake: ((worst.healing ? 0.3 : 1.5) * worst.group.length) / order.length,
    headline: `If ${names[worst.node]} fails, ${count(worst.group.length, 'other node has', 'other nodes have')} no dependable route to ${aGateway(survey)}`,
    advice: `${worst.remedy}.${others}`,
    basis:
      'A way around counts if its links deliver at least half of their packets both ways, or are in use already. ' +
      'A new link is suggested by distance alone; walls and hills are unknown.' +
      (only === undefined
        ? ''
        : ` Not counted is ${names[only]}: as the only ${isGatewayAssumed ? 'assumed ' : ''}gateway, everything depends on it.`),
    figures: { nodes: critical.length, mostCutOff: worst.group.length },
    columns: ['If this fails', 'It cuts off', 'Remedy'],
    rows: listed.map(({ node, group, remedy }) =>
      row(
        survey,
        [node],
        names[node] + (costs[node] === 0 ? ' (gateway)' : ''),
        `${count(group.length, 'node')}: ${nameList(survey, group, 3)}`,
        remedy,
      ),
    ),
  };
}
