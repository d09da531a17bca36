import { useMemo } from 'preact/hooks';
import { useLive } from './live.js';
import { siteStamp, useResource, type Resource } from './resource.js';
import type { MapNode, SiteMap } from './types.js';

/** Link estimates and positions change without an event. The first positions follow the survey. */
const EVERY_MS = { small: 5000, large: 30_000 };
const LARGE_NODES = 200;

export interface SiteNode extends MapNode {
  readonly index: number;
  readonly state: 'online' | 'offline' | 'unplanned';
  readonly role: 'Sink' | 'Cluster head' | 'Node';
  /** Along the tree to the sink. */
  readonly hops?: number;
  readonly children: number[];
  /** The nodes whose readings it passes on. */
  descendants: number;
  /** What the link to its parent delivers. */
  parentPercent?: number;
}

export interface Site extends SiteMap {
  readonly nodes: readonly SiteNode[];
  readonly byId: ReadonlyMap<string, SiteNode>;
}

/** The indices from a node up to the root of its tree. */
export function routeOf(nodes: readonly MapNode[], start: number): number[] {
  const route = [start];
  for (let at = nodes[start].parent; at !== undefined; at = nodes[at].parent)
    if (route.push(at) > nodes.length) break;
  return route;
}

function describeSite(map: SiteMap): Site {
  const hasPlan = map.nodes.some(({ clusterHead }) => clusterHead !== undefined);
  const nodes = map.nodes.map((node, index): SiteNode => {
    const isPlanned = node.clusterHead !== undefined;
    const whenOnline = hasPlan && !isPlanned ? 'unplanned' : 'online';
    const belowSink = node.clusterHead === index ? 'Cluster head' : 'Node';
    return {
      ...node,
      index,
      state: node.online && !node.killed ? whenOnline : 'offline',
      role: node.sink ? 'Sink' : belowSink,
      hops: isPlanned ? routeOf(map.nodes, index).length - 1 : undefined,
      children: [],
      descendants: 0,
    };
  });
  for (const { parent, index } of nodes)
    if (parent !== undefined) nodes[parent].children.push(index);
  for (const { index } of nodes)
    for (const above of routeOf(nodes, index).slice(1)) nodes[above].descendants++;
  for (const [one, other, percent] of map.links) {
    if (nodes[one].parent === other) nodes[one].parentPercent = percent;
    if (nodes[other].parent === one) nodes[other].parentPercent = percent;
  }
  return { ...map, nodes, byId: new Map(nodes.map((node) => [node.id, node])) };
}

export function useSite(): Resource<Site> {
  const live = useLive();
  const everyMs = live.status.nodes > LARGE_NODES ? EVERY_MS.large : EVERY_MS.small;
  const { data, error } = useResource<SiteMap>('map', { stamp: siteStamp(live), everyMs });
  return { data: useMemo(() => data && describeSite(data), [data]), error };
}
