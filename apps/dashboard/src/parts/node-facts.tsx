import type { VNode } from 'preact';
import { post } from '../api/client.js';
import type { Site, SiteNode } from '../api/site.js';
import { counted, NONE } from '../wording.js';
import type { Actions } from './action.js';
import { Badge, Meter, NodeLink, type Fact } from './pieces.js';

export function StateBadge({ node: { state, killed } }: { node: SiteNode }): VNode {
  if (state === 'offline') return <Badge tone="bad">{killed ? 'Killed' : 'Offline'}</Badge>;
  return state === 'online' ? (
    <Badge tone="good">Online</Badge>
  ) : (
    <Badge tone="warn">Not in the plan</Badge>
  );
}

export function ParentLink({ node: { parentPercent } }: { node: SiteNode }): VNode {
  if (parentPercent === undefined) return <>{NONE}</>;
  return <Meter share={parentPercent / 100}>{parentPercent}%</Meter>;
}

function positionText({ position }: SiteNode): string | undefined {
  if (!position) return undefined;
  const certainty = position.errorM === 0 ? '(anchor)' : `± ${position.errorM.toFixed(1)} m`;
  return `${position.x.toFixed(1)}, ${position.y.toFixed(1)} ${certainty}`;
}

/** A node's place in the plan. Other nodes are linked to in `view`. */
export function nodeFacts({ nodes }: Site, node: SiteNode, view: string): Fact[] {
  const link = (index?: number): VNode | undefined =>
    index === undefined || index === node.index ? undefined : (
      <NodeLink id={nodes[index].id} view={view} />
    );
  return [
    ['Name', node.name && <bdi>{node.name}</bdi>],
    ['Role', node.role],
    ['Parent', link(node.parent)],
    ['Link to parent', node.parent === undefined ? undefined : <ParentLink node={node} />],
    ['Hops to the sink', node.hops || undefined],
    ['Children', node.hops === undefined ? undefined : node.children.length],
    [
      'Relays for',
      node.descendants > 0 && !node.sink ? counted(node.descendants, 'node') : undefined,
    ],
    ['Cluster head', link(node.clusterHead)],
    ['Position', positionText(node)],
  ];
}

/** Only a simulated site has one. */
export function powerButton(site: Site, node: SiteNode, { button }: Actions): VNode | undefined {
  if (!site.simulated || node.sink) return undefined;
  return node.killed
    ? button('Bring back', () => post('simulation/revive', { node: node.id }), { look: 'primary' })
    : button('Kill node', () => post('simulation/kill', { node: node.id }), { look: 'danger' });
}
