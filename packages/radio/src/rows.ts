import { fieldReader, InputError, listReader, quote, readId } from '@motewise/core';
import { isPlaced, type Link, type NetworkNode } from './network.js';
import { projectToMeters } from './project.js';

/** A node as a caller gives it: the id may be a number, and the place may be `lat` and `lon` alone. */
export type NodeRow = Omit<NetworkNode, 'id'> & { readonly id: string | number };

/** A link as a caller gives it. Without a `pdr`, it comes from `channelPdr`, else from the RSSI, else is 1. */
export type LinkRow = Omit<Link, 'from' | 'to' | 'pdr'> & {
  readonly from: string | number;
  readonly to: string | number;
  readonly pdr?: number;
};

// `periodMs`, `deadlineMs` and `batteryMah` are known by their exact names only: they are newer than
// callers' own fields such as `period` and `battery`.
const readNodes = listReader(
  'nodes',
  fieldReader(
    'node',
    [
      'x',
      'y',
      'z',
      'lat',
      'lon',
      'weight',
      'rangeM',
      'interferenceRangeM',
      'name',
      'role',
      'offline',
    ],
    { id: readId },
  ),
);

export const readLinks = listReader(
  'links',
  fieldReader('link', ['pdr', 'rssiDbm', 'distanceM', 'channelPdr', 'medium', 'lqi'], {
    from: readId,
    to: readId,
  }),
);

export const hasDegrees = ({ lat, lon }: NetworkNode): boolean =>
  (lat ?? undefined) !== undefined || (lon ?? undefined) !== undefined;

export function hasValidDegrees({ lat = NaN, lon = NaN }: NetworkNode): boolean {
  return (
    Number.isFinite(lat) && Number.isFinite(lon) && Math.abs(lat) <= 90 && Math.abs(lon) <= 360
  );
}

/** For a node that has degrees, needs a position, and got none from them. */
export function degreesFault(node: NetworkNode): InputError {
  const reason = hasValidDegrees(node)
    ? 'has lat and lon where other nodes have x and y; give all of them the same'
    : `lat and lon must be numbers of degrees; found ${JSON.stringify([node.lat, node.lon])}`;
  return new InputError(reason, { item: `node ${quote(node.id)}` });
}

/** Nodes under our field names, with text ids. If none has `x` and `y`, degrees are projected to meters. */
export function toNodes(rows: readonly NodeRow[]): readonly NetworkNode[] {
  if ('nodes' in Object(rows))
    throw new InputError('must be a list; of a network, pass its nodes', { item: 'nodes' });
  const nodes = readNodes(rows) as readonly NetworkNode[];
  if (nodes.some(isPlaced)) return nodes;
  const projected = projectToMeters(nodes.filter(hasValidDegrees));
  let next = 0;
  return next < projected.length
    ? nodes.map((node) => (hasValidDegrees(node) ? projected[next++] : node))
    : nodes;
}
