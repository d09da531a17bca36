import type { Link, Network, NetworkNode } from '@motewise/radio';
import { linkFields, nodeFields } from './fields.js';

/** What OLSR gives a link that does not work. */
const BROKEN_ETX = 4096;

function linkProperties(link: Link): object {
  return { directed: true, ...linkFields(link), channel_pdr: link.channelPdr };
}

/** One item a line, which keeps a large file both small and readable. */
function document(head: object, lists: Record<string, readonly object[]>): string {
  const members = Object.entries(lists).map(
    ([name, items]) => `"${name}":[\n${items.map((item) => JSON.stringify(item)).join(',\n')}\n]`,
  );
  return `${JSON.stringify(head).slice(0, -1)},${members.join(',')}}\n`;
}

/** A NetworkGraph with a link for each direction. Its cost is the pair's ETX. */
export function netJson({ nodes, links }: Network): string {
  const ratios = new Map(links.map(({ from, to, pdr }) => [JSON.stringify([from, to]), pdr]));
  const etxOf = ({ from, to, pdr }: Link): number =>
    Math.min(BROKEN_ETX, 1 / (pdr * (ratios.get(JSON.stringify([to, from])) ?? 0)));
  return document(
    { type: 'NetworkGraph', protocol: 'static', version: '1', metric: 'ETX' },
    {
      nodes: nodes.map((node) => {
        const { label, lat, lon, ...properties } = nodeFields(node);
        const location = lat === undefined ? undefined : { lat, lng: lon };
        return { id: node.id, label, properties: { ...properties, location } };
      }),
      links: links.map((link) => ({
        ...{ source: link.from, target: link.to, cost: etxOf(link) },
        properties: linkProperties(link),
      })),
    },
  );
}

function positionOf({ lat, lon }: NetworkNode): number[] | undefined {
  return lat === undefined || lon === undefined ? undefined : [lon > 180 ? lon - 360 : lon, lat];
}

/** A line across the antimeridian is cut there, or a map would draw it around the globe (RFC 7946, 3.1.9). */
function lineBetween(from: number[], to: number[]): object {
  if (Math.abs(from[0] - to[0]) <= 180) return { type: 'LineString', coordinates: [from, to] };
  const edge = Math.sign(from[0]) * 180;
  const lat = from[1] + (to[1] - from[1]) * ((edge - from[0]) / (to[0] + 2 * edge - from[0]) || 0);
  return {
    type: 'MultiLineString',
    coordinates: [
      [from, [edge, lat]],
      [[-edge, lat], to],
    ],
  };
}

/** GeoJSON knows only degrees, so what has none gets a null geometry. */
export function geoJson({ nodes, links }: Network): string {
  const positions = new Map(nodes.map((node) => [node.id, positionOf(node)]));
  const points = nodes.map((node) => {
    const coordinates = positions.get(node.id);
    const properties = { id: node.id, ...nodeFields(node), lat: undefined, lon: undefined };
    return {
      type: 'Feature',
      geometry: coordinates ? { type: 'Point', coordinates } : null,
      properties,
    };
  });
  const lines = links.map((link) => {
    const [from, to] = [positions.get(link.from), positions.get(link.to)];
    const geometry = from && to ? lineBetween(from, to) : null;
    const properties = { source: link.from, target: link.to, ...linkProperties(link) };
    return { type: 'Feature', geometry, properties };
  });
  return document({ type: 'FeatureCollection' }, { features: [...points, ...lines] });
}
