import type { Network } from '@motewise/radio';
import { inSlices, mapInSlices } from '../../runtime/slices.js';
import type { Demands } from '../../site/demands.js';
import type { KnownNode } from '../../site/roster.js';
import type { StoredLink } from '../../store/link-table.js';
import type { BasisLink, Fade, StoredPlan } from '../../store/plan-record.js';
import type { Damage } from '../diagnosis/damage.js';
import type { Diagnosis } from '../diagnosis/diagnosis.js';
import { steadyEstimate } from '../diagnosis/link-estimates.js';
import type { Seen } from '../site-view.js';

/** A faded link is taken to be no stronger than this, so that both its ends go back to full power. */
const FADED_DBM = -83;
const NODES_AT_ONCE = 200;

/** The site as the gateway takes it to be. */
export interface SiteEstimate {
  readonly nodes: readonly KnownNode[];
  readonly links: readonly BasisLink[];
  readonly fades: readonly Fade[];
}

const pairKey = (from: string, to: string): string => `${from}\0${to}`;

/** The links among `nodes` by their reports. One that `planned` still describes keeps its estimate. */
async function estimateLinks(
  { links }: Seen<'links'>,
  nodes: readonly KnownNode[],
  planned: readonly BasisLink[] = [],
  diagnosis?: Diagnosis,
): Promise<BasisLink[]> {
  const ids = new Map(nodes.map(({ address, id }) => [address, id]));
  const former = new Map<string, BasisLink>();
  await mapInSlices(planned, (link) => former.set(pairKey(link[0], link[1]), link));
  const estimate = (link: StoredLink): BasisLink[] => {
    const [from, to] = [ids.get(link.sender), ids.get(link.receiver)];
    if (from === undefined || to === undefined || link.received === 0) return [];
    const [pdr, rssiDbm] = steadyEstimate(link, former.get(pairKey(from, to)));
    return [[from, to, diagnosis?.isMute(link) ? 0 : pdr, rssiDbm]];
  };
  const receivers = [...ids.keys()].sort((one, other) => one - other);
  const heardBy = (some: number[]): BasisLink[] =>
    some.flatMap((address) => links.heardBy(address).flatMap(estimate));
  return ([] as BasisLink[]).concat(...(await inSlices(receivers, heardBy, NODES_AT_ONCE)));
}

/** Today's site, in which whatever has not changed since `stored` was planned stays as it was then. */
export async function estimateSite(
  site: Seen<'links' | 'plans' | 'reports'>,
  damage: Damage,
  stored?: StoredPlan,
): Promise<SiteEstimate> {
  const { nodes, diagnosis, faded } = damage;
  const links = await estimateLinks(site, nodes, stored?.basis?.links, diagnosis);
  const known = diagnosis ? (site.plans.active?.basis?.fades ?? []) : [];
  const lasting = known.filter(({ untilSlot }) => untilSlot > site.reports.slot);
  const found = faded.map(({ child, parent, pdr, untilSlot }) => ({
    child,
    parent,
    pdr,
    untilSlot,
  }));
  const fades = new Map(
    [...lasting, ...found].map((fade) => [`${fade.child}\0${fade.parent}`, fade]),
  );
  return { nodes, links, fades: [...fades.values()] };
}

/** By id. When a node's link to its parent and another of its links have faded, the node itself is failing. */
function failingNodes(fades: readonly Fade[]): Map<string, number> {
  const failing = new Map<string, number>();
  for (const { child: id } of fades) {
    const own = fades.filter(({ child, parent }) => child === id || parent === id);
    if (own.length > 1) failing.set(id, Math.min(...own.map(({ pdr }) => pdr)));
  }
  return failing;
}

export async function networkOf(
  { nodes, links, fades }: SiteEstimate,
  demands: Demands,
): Promise<Network> {
  const caps = new Map<string, number>();
  for (const { child, parent, pdr } of fades) {
    caps.set(pairKey(child, parent), pdr).set(pairKey(parent, child), pdr);
  }
  const failing = failingNodes(fades);
  return {
    nodes: nodes.map(({ id }) => ({ id, ...demands.nodes.get(id) })),
    links: await mapInSlices(links, ([from, to, pdr, rssiDbm]) => {
      const cap = caps.get(pairKey(from, to));
      const strength = cap && rssiDbm !== null ? Math.min(rssiDbm, FADED_DBM) : rssiDbm;
      const most = Math.min(cap ?? 1, failing.get(from) ?? 1, failing.get(to) ?? 1);
      return { from, to, pdr: Math.min(pdr, most), rssiDbm: strength ?? undefined };
    }),
  };
}
