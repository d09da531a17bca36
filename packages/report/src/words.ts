import type { Link } from '@motewise/radio';
import type { FindingRow } from './finding.js';
import type { Pair } from './mesh.js';
import type { Survey } from './survey.js';

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? one : many}`;
}

export function percent(share: number): string {
  if (share > 0 && share < 0.005) return 'under 1%';
  return `${Math.min(share < 1 ? 99 : Infinity, Math.round(100 * share))}%`;
}

export function length(meters: number): string {
  const [value, unit] = meters < 1000 ? [meters, 'm'] : [meters / 1000, 'km'];
  return `${Number(value.toPrecision(value < 100 ? 2 : 3))} ${unit}`;
}

export function nameList({ names }: Survey, nodes: readonly number[], most = 4): string {
  const shown = nodes
    .slice(0, most)
    .map((node) => names[node])
    .join(', ');
  return nodes.length > most ? `${shown} and ${nodes.length - most} more` : shown;
}

export function linkName({ names }: Survey, { a, b }: Pair): string {
  return `${names[a]} ↔ ${names[b]}`;
}

/** In the radio's own terms where it has them, as a ratio made from an LQI is no measurement. */
export function quality(link: Link | undefined): string {
  if (!link) return 'not heard';
  return link.lqi === undefined ? percent(link.pdr) : `LQI ${Math.round(link.lqi)}`;
}

export function pairQuality({ there, back }: Pair): string {
  if (back?.assumed || there.assumed) return quality(there.assumed ? back : there);
  return `${quality(there)}, back ${quality(back)}`;
}

export function row({ nodes }: Survey, about: readonly number[], ...cells: string[]): FindingRow {
  return { nodes: about.map((node) => nodes[node].id), cells };
}

export function aGateway({ gateways, isGatewayAssumed }: Survey): string {
  if (isGatewayAssumed) return 'the rest of the network';
  return gateways.length === 1 ? 'the gateway' : 'any gateway';
}
