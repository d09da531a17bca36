import { createBudget, createRandom, type SearchOptions } from '@motewise/core';
import type { Network, NetworkNode } from '@motewise/radio';
import { anchorsOf, gapBound, gapsOf } from './gaps.js';
import { withRelays, type LinkModel } from './relay-links.js';
import { relayIds, sitesAround } from './relay-sites.js';
import { risksOf, SecondRoutes, type SiteGraph } from './second-routes.js';
import { onwardOf } from './single-points.js';

const STEPS = 60_000_000;
/** Of the answers with equally few relays, one with shorter links is likelier to work on the site. */
const SHORTER_REACHES = [0.9, 0.75, 0.6, 0.45];
const EFFORT_PER_SHORTER_REACH = 0.1;

export interface Choice {
  readonly relays: readonly NetworkNode[];
  readonly lowerBound: number;
  readonly sitesTried: number;
}

/** The fewest relays found that give a second route to every node that the sites can give one. */
export function endSinglePoints(
  network: Network,
  model: LinkModel,
  given: readonly NetworkNode[] | undefined,
  options: SearchOptions & {
    readonly sink: string;
    readonly connect?: boolean;
    readonly relayPower?: NetworkNode['power'];
  },
): Choice & { readonly stillAtRisk: string[] } {
  const { nodes } = network;
  const sink = nodes.findIndex(({ id }) => id === options.sink);
  const graphOf = (sites: readonly NetworkNode[], reachM: number): SiteGraph => ({
    onward: onwardOf(withRelays(network, sites, model, reachM), [options.sink]),
    sink,
    firstSite: nodes.length,
  });
  const today = graphOf([], model.reachM);
  const running = [...nodes.keys()].filter((node) => node !== sink && !nodes[node].offline);
  const risks = risksOf(today, running, () => false).filter(
    ({ dead }) => dead >= 0 || options.connect,
  );
  const sites =
    given ??
    sitesAround(
      anchorsOf(gapsOf(nodes, today, risks), model.reachM),
      model.reachM,
      relayIds(network),
      options.relayPower,
    );

  const graph = graphOf(sites, model.reachM);
  const hopeless = new Set(
    risksOf(
      graph,
      risks.map(({ node }) => node),
      () => true,
    ).map(({ node }) => node),
  );
  const curable = risks.filter(({ node }) => !hopeless.has(node));
  const wanted = curable.map(({ node }) => node);
  const anywhereBound = given ? 0 : gapBound(gapsOf(nodes, today, curable), model.reachM);
  const random = createRandom(options.seed, 4);
  const found = new SecondRoutes(graph, wanted, createBudget(options, STEPS), random).search(
    anywhereBound,
  );

  let chosen = found.sites;
  for (const share of model.link(model.reachM).pdr < 1 || !given ? SHORTER_REACHES : []) {
    const shorter = graphOf(sites, share * model.reachM);
    if (chosen.length === 0 || risksOf(shorter, wanted, () => true).length > 0) break;
    const budget = createBudget({ effort: options.effort }, EFFORT_PER_SHORTER_REACH * STEPS);
    const { sites: others } = new SecondRoutes(shorter, wanted, budget, random).search(
      chosen.length,
    );
    if (others.length > chosen.length) break;
    chosen = others;
  }
  return {
    relays: chosen.sort((a, b) => a - b).map((site) => sites[site - nodes.length]),
    lowerBound: given ? found.lowerBound : Math.max(anywhereBound, Math.min(1, chosen.length)),
    sitesTried: sites.length,
    stillAtRisk: [...hopeless].map((node) => nodes[node].id),
  };
}
