import type { Network } from '@motewise/radio';
import type { Context } from '../../context.js';
import type { KnownNode } from '../../site/roster.js';
import { inSlices, mapInSlices } from '../../runtime/slices.js';
import type { StoredLink } from '../../store/link-table.js';
import type { Diagnosis } from '../diagnosis/diagnosis.js';
import type { BasisLink, Fade } from '../../store/plan-record.js';
import { steadyEstimate } from '../diagnosis/link-estimates.js';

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
export async function estimateLinks(
  { store }: Context,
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
    some.flatMap((address) => store.links.heardBy(address).flatMap(estimate));
  return ([] as BasisLink[]).concat(...(await inSlices(receivers, heardBy, NODES_AT_ONCE)));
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

export async function networkOf({ nodes, links, fades }: SiteEstimate): Promise<Network> {
  const caps = new Map<string, number>();
  for (const { child, parent, pdr } of fades) {
    caps.set(pairKey(child, parent), pdr).set(pairKey(parent, child), pdr);
  }
  const failing = failingNodes(fades);
  return {
    nodes: nodes.map(({ id }) => ({ id })),
    links: await mapInSlices(links, ([from, to, pdr, rssiDbm]) => {
      const cap = caps.get(pairKey(from, to));
      const strength = cap && rssiDbm !== null ? Math.min(rssiDbm, FADED_DBM) : rssiDbm;
      const most = Math.min(cap ?? 1, failing.get(from) ?? 1, failing.get(to) ?? 1);
      return { from, to, pdr: Math.min(pdr, most), rssiDbm: strength ?? undefined };
    }),
  };
}
