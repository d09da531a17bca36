import { InputError, requireNumber } from '@motewise/core';
import {
  createUnprojection,
  isPlaced,
  toNetwork,
  type Network,
  type NetworkLike,
  type NetworkNode,
} from '@motewise/radio';
import { planNetwork } from '../plan-network.js';
import type { Plan } from '../plan.js';
import { planSleepingNetwork } from '../sleeping/plan-sleeping.js';
import type { SleepingOptions } from '../sleeping/problem.js';
import { endSinglePoints, type Choice } from './end-single-points.js';
import { lifeOf } from './life-moves.js';
import { reachLife } from './reach-life.js';
import { linkModelOf, withRelays, type RelayLinkOptions } from './relay-links.js';
import { readSites, relayIds } from './relay-sites.js';
import { findSinglePoints } from './single-points.js';

export interface PlaceRelaysOptions extends Omit<SleepingOptions, 'weakLinkPdr'>, RelayLinkOptions {
  /** Where a relay may stand, each with a position, and its own `power` or `batteryMah` if it has one. Default: anywhere. */
  readonly sites?: readonly NetworkNode[];
  /** What a relay runs on, unless its site says. Default: the same as the nodes. */
  readonly relayPower?: 'mains' | 'battery';
  /** The shortest life that is wanted, which needs a period. Without it, the goal is that no single death cuts a node off. */
  readonly lifetimeYears?: number;
  /** With `lifetimeYears`, the most relays to add. Default 20. */
  readonly maxRelays?: number;
  /** Without `lifetimeYears`, gives two routes to the nodes that have none today, too. */
  readonly connect?: boolean;
}

export interface RelayPlacement {
  readonly relays: readonly NetworkNode[];
  /** If false, `stillAtRisk` or `lifetimeYears` says how near the relays come. */
  readonly isMet: boolean;
  /** No fewer relays give the wanted life, or protect the nodes that these do: at the given sites, or else anywhere. */
  readonly lowerBound: number;
  readonly optimal: boolean;
  /** How far a relay was taken to have neighbors, and the number of places that were considered. */
  readonly reachM: number;
  readonly sitesTried: number;
  /** The nodes that no choice among those places protects. */
  readonly stillAtRisk?: readonly string[];
  /** The shortest life without and with the relays. No choice among those places beats `upperBound`. Null if all are on mains. */
  readonly lifetimeYears?: {
    readonly before: number | null;
    readonly after: number | null;
    readonly upperBound: number | null;
  };
  /** The network with the relays and their expected links, and its checked plan: of format 2 if there is a period. */
  readonly network: Network;
  readonly plan: Plan;
}

/** Numbers the relays that may stand anywhere from 1, and gives them degrees if the nodes have those. */
function named(network: Network, relays: readonly NetworkNode[]): NetworkNode[] {
  const [newId, toDegrees] = [relayIds(network), createUnprojection(network.nodes)];
  return relays.filter(isPlaced).map((relay) => ({ ...relay, id: newId(), ...toDegrees?.(relay) }));
}

/**
 * Finds where the fewest added relays end all single points of failure, or lift the shortest battery
 * life to `lifetimeYears`. A relay takes one reading a day. Its links are a forecast: measure them on the site.
 */
export function placeRelays(given: NetworkLike, options: PlaceRelaysOptions): RelayPlacement {
  const { sink, lifetimeYears: years, maxRelays = 20 } = options;
  const stray = years === undefined ? 'maxRelays' : 'connect';
  if (options[stray] !== undefined)
    throw new InputError(
      `does not apply ${years === undefined ? 'without' : 'with'} a wanted life`,
      { item: stray },
    );
  const measured = toNetwork(given);
  const { network, sites } = options.sites
    ? readSites(measured, options.sites, options.relayPower)
    : { network: measured, sites: undefined };
  findSinglePoints(network, { sink }); // Only to refuse an unknown sink first.
  if (!network.nodes.some(isPlaced))
    throw new InputError(
      'has no node with a position, so there is no telling where a relay would be heard',
      { item: 'network' },
    );
  const model = linkModelOf(network, options);
  const sleeps =
    years !== undefined ||
    options.periodMs !== undefined ||
    network.nodes.some(({ periodMs }) => periodMs !== undefined);

  function confirm({
    relays: chosen,
    lowerBound,
    sitesTried,
  }: Choice): Omit<RelayPlacement, 'isMet' | 'optimal'> {
    const relays = sites ? chosen : named(network, chosen);
    const extended = withRelays(network, relays, model);
    // The time limit is the search's. The seed alone fixes the plan, so it is the one that the search saw.
    const plan = (sleeps ? planSleepingNetwork : planNetwork)(extended, {
      ...options,
      timeLimitMs: undefined,
    });
    return { relays, lowerBound, reachM: model.reachM, sitesTried, network: extended, plan };
  }
  const judged = (result: ReturnType<typeof confirm>, isMet: boolean): RelayPlacement => ({
    isMet,
    optimal: isMet && result.relays.length === result.lowerBound,
    ...result,
  });

  if (years === undefined) {
    const { stillAtRisk, ...choice } = endSinglePoints(network, model, sites, options);
    return { stillAtRisk, ...judged(confirm(choice), stillAtRisk.length === 0) };
  }
  requireNumber(years, 'lifetimeYears', { above: 0 });
  requireNumber(maxRelays, 'maxRelays', { integer: true, min: 1, max: 1000 });
  const found = reachLife(network, model, sites, { years, maxRelays }, options);
  const result = confirm(found);
  const life = lifeOf(result.plan as typeof found.plan);
  const [before, after, upperBound] = [found.before, life, found.upperBound].map((each) =>
    each < Infinity ? each : null,
  );
  return { lifetimeYears: { before, after, upperBound }, ...judged(result, life >= years) };
}
