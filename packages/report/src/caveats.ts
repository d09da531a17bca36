import { isPlaced } from '@motewise/radio';
import type { Survey } from './survey.js';
import { count } from './words.js';

/** What the findings assume of this network. */
export function caveatsOf(survey: Survey): string[] {
  const { nodes, pairs, names, gateways, senders } = survey;
  const leaves = nodes.filter(({ role }) => role === 'leaf').length;
  const wired = pairs.filter(({ state }) => state === 'wired').length;
  const unsure = pairs.filter(({ there }) => there.medium === 'unknown').length;
  const oneSided = pairs.filter(({ there, back }) => there.assumed || back?.assumed).length;
  const unplaced = nodes.filter((node) => !isPlaced(node)).length;
  const caveats = [
    senders > 0 &&
      'This is one snapshot. Every node is taken to send equally much to its nearest gateway by the best route; your routing may choose otherwise.',
    survey.isGatewayAssumed &&
      `The data names no running gateway, so ${names[gateways[0]]}, the most central node found, stands in. Name the real ones with --sink, as the findings depend on them.`,
    pairs.some(({ there }) => there.lqi !== undefined) &&
      'LQI is not a delivery ratio, and each make of radio has its own scale. Trust the order of the findings more than their percentages.',
    leaves > 0 &&
      `${count(leaves, 'end device')} cannot relay. A scan shows only the parent that each has now, not the other routers in its range.`,
    wired > 0 &&
      `${count(wired, 'link is a cable or a VPN tunnel', 'links are cables or VPN tunnels')}. Each counts as one hop without loss.`,
    unsure > 0 &&
      `For ${count(unsure, 'link')} the data does not say whether radio or cable is used. They are rated by their figures, as radio links are, though such a figure may include a routing penalty.`,
    oneSided > 0 &&
      oneSided < pairs.length &&
      `Only one direction was measured on ${count(oneSided, 'link')}. The other is taken to be alike.`,
    unplaced === nodes.length &&
      'No node has a position, so distances are unknown and no new link can be suggested.',
    unplaced > 0 &&
      unplaced < nodes.length &&
      `${count(unplaced, 'node has', 'nodes have')} no position.`,
  ];
  return caveats.filter((caveat) => caveat !== false);
}
