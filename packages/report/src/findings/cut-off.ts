import { MAX_ROWS, type Outcome } from '../finding.js';
import {
  describeSilence,
  longSilent,
  missedByScan,
  silencesOf,
  type Silence,
} from '../last-seen.js';
import { canRelay } from '../mesh.js';
import { groupsOf } from '../routes.js';
import type { Survey } from '../survey.js';
import { aGateway, count, nameList, row } from '../words.js';
import { findBridge } from './bridging.js';

function remedyFor(survey: Survey, group: readonly number[], silence?: Silence): string {
  if (silence && group.length === 1) {
    return `It was last heard ${describeSilence(silence)} before the others: check its power, or remove it if it is gone`;
  }
  const pairs = group.flatMap((node) => survey.pairsAt[node]);
  if (pairs.length > 0 && pairs.every(({ there, back }) => there.lqi === 0 && !back?.lqi)) {
    return 'Check that it has power: its neighbors list it with LQI 0';
  }
  const bridge = findBridge(survey, group);
  if (bridge) return bridge.text;
  if (group.length > 1)
    return `Give the group around ${survey.names[group[0]]} a gateway of its own, or a link to the rest`;
  if (survey.nodes[group[0]].role === 'leaf')
    return 'Wake it or check its battery, then scan again';
  return 'Check that it is running, and in range of a connected node';
}

export function findCutOff(survey: Survey): Outcome {
  const { online, costs, pairsAt, pairs } = survey;
  const silences = silencesOf(survey);
  const lost = online.filter((node) => costs[node] === Infinity && !silences[node]?.isUsual);
  if (lost.length === 0 && missedByScan(survey).length > 0) return undefined;
  if (lost.length === 0)
    return { fine: `Every running node has a route to ${aGateway(survey).replace('any', 'a')}.` };
  // A lost router matters more than a sleeping end device.
  lost.sort((a, b) => Number(canRelay(survey.nodes[b])) - Number(canRelay(survey.nodes[a])));
  const groups = groupsOf(survey, lost)
    .slice(0, MAX_ROWS)
    .map((group) => ({ group, remedy: remedyFor(survey, group, silences[group[0]]) }));
  const [{ group, remedy }] = groups;
  const unheard = lost.filter((node) => pairsAt[node].length === 0).length;
  const isMute = (node: number): boolean =>
    pairsAt[node].length > 0 && pairsAt[node].every(({ b, back }) => b === node && !back);
  const mute = lost.filter(isMute).length;
  const isLopsided =
    pairs.length >= 10 &&
    2 * pairs.filter(({ back }) => !back).length > pairs.length &&
    2 * lost.length > online.length;
  const hasLqi = pairs.some(({ there }) => there.lqi !== undefined);
  const headline = `${count(lost.length, 'node has', 'nodes have')} no working route to ${aGateway(survey)}`;
  return {
    kind: 'cut-off',
    stake: 0.1 + (2 * lost.length) / online.length,
    headline,
    advice: isLopsided
      ? 'Most links were heard in one direction only. That points to an unfinished measurement rather than to the radios: measure again, with every node both sending and listening.'
      : group.length > 1
        ? `${remedy}. That would connect ${group.length} of them.`
        : `Start with ${survey.names[group[0]]}. ${remedy}.`,
    basis:
      (unheard > 0 ? `The data shows no link at all for ${unheard} of them. ` : '') +
      (mute > 0
        ? `Nobody heard ${mute} that did hear others; perhaps they sent nothing during the measurement. `
        : '') +
      'If these nodes do deliver, they use a link or an uplink that the data leaves out. ' +
      (hasLqi
        ? 'A Zigbee scan often misses sleeping devices, and lists routers that are unplugged with LQI 0. '
        : '') +
      'A link does not work if it is one-way, or if fewer than 1 in 100 exchanges succeed.',
    figures: { nodes: lost.length, largestGroup: group.length },
    columns: ['Cut off', 'Nodes', 'What would connect them'],
    rows: groups.map(({ group, remedy }) =>
      row(survey, group, nameList(survey, group), String(group.length), remedy),
    ),
  };
}

/** Where the times of the last messages contradict the links. */
export function findScanGaps(survey: Survey): Outcome[] {
  const [missed, silent] = [missedByScan(survey), longSilent(survey)];
  return [
    missed.length > 0 &&
      `The scan shows no route for ${nameList(survey, missed)}, but messages from there arrive. It missed a link, as it often does with sleeping devices.`,
    silent.length > 0 &&
      `Nothing has come from ${nameList(survey, silent)} for over a day. The links shown for them may be old entries in their neighbors' tables.`,
  ].flatMap((unknown) => (unknown ? { unknown } : []));
}

export function findOffline(survey: Survey): Outcome {
  const { nodes, names } = survey;
  const isGateway = (node: number): boolean => nodes[node].role === 'gateway';
  const offline = [...nodes.keys()].filter((node) => nodes[node].offline);
  if (offline.length === 0) return undefined;
  const gateways = offline.filter(isGateway);
  const listed = [...gateways, ...offline.filter((node) => !isGateway(node))].slice(0, MAX_ROWS);
  return {
    kind: 'offline',
    stake: (0.2 * offline.length) / nodes.length,
    headline: `${count(offline.length, 'node is', 'nodes are')} offline${gateways.length > 0 ? `, with ${count(gateways.length, 'gateway')} among them` : ''}`,
    advice:
      'Bring them back, or remove those that are gone for good. What they would add cannot be told while they are off.',
    basis: 'The data marks them as offline. They are left out of every other finding.',
    figures: { nodes: offline.length, gateways: gateways.length },
    columns: ['Offline', 'Kind'],
    rows: listed.map((node) =>
      row(survey, [node], names[node], isGateway(node) ? 'Gateway' : 'Node'),
    ),
  };
}
