import type { RequestedLink } from '@motewise/capacity';
import {
  createChannel,
  DECIBELS,
  headroomMw,
  ownGain,
  powersDbm,
  type Channel,
  type Ends,
  type Hop,
} from '@motewise/capacity/internal';
import { InputError, requireNumber } from '@motewise/core';
import { dbmToMilliwatts } from '@motewise/radio';
import type { Objective } from '../flow/dual-bound.js';
import { createFlowNetwork, type FlowNetwork } from '../flow/paths.js';
import { toDemands } from '../request.js';
import type { RoutingProblem } from './problem.js';

export interface PoweredHop extends Hop {
  readonly powerDbm: number;
}

export interface Instance extends FlowNetwork<PoweredHop> {
  readonly channel: Channel;
  readonly objective: Objective;
  /** Where each routable request stands among the `requestCount` of the problem. */
  readonly places: number[];
  readonly requestCount: number;
}

const MAX_NODES = 2000;
const MAX_LINKS = 200_000;
/** The paper's Assumption 1: a link with nothing to spare bears no interference at all. */
const MARGIN_DB = 1;
const DOUBLING_DB = 10 * Math.log10(2);

function powerLevelsDbm({
  power = 'given',
  maxPowerDbm = 0,
  minPowerDbm = maxPowerDbm - 4 * DOUBLING_DB,
}: RoutingProblem): number[] {
  requireNumber(maxPowerDbm, 'maxPowerDbm', DECIBELS);
  if (power === 'given' || power === 'linear') return [maxPowerDbm];
  if (power !== 'limited')
    throw new InputError('must be given, linear or limited', { item: 'power' });
  requireNumber(minPowerDbm, 'minPowerDbm', { min: maxPowerDbm - 100, max: maxPowerDbm });
  const halvings = Math.ceil((maxPowerDbm - minPowerDbm) / DOUBLING_DB - 1e-9);
  return Array.from({ length: halvings + 1 }, (_, level) =>
    Math.max(minPowerDbm, maxPowerDbm - level * DOUBLING_DB),
  );
}

function candidateLinks(problem: RoutingProblem, channel: Channel): PoweredHop[] {
  const { ids } = channel;
  const levels = powerLevelsDbm(problem);
  const isGiven = (problem.power ?? 'given') === 'given';
  const hops: PoweredHop[] = [];
  const offer = ({ from, to }: Ends, { powerDbm: given }: Partial<RequestedLink> = {}): void => {
    if (from === to || ownGain(channel, { from, to }) === 0) return;
    for (const powerDbm of isGiven && given !== undefined
      ? [requireNumber(given, 'powerDbm', DECIBELS)]
      : levels) {
      if (headroomMw(channel, { from, to, powerMw: dbmToMilliwatts(powerDbm - MARGIN_DB) }) < 0)
        return;
      if (hops.push({ from, to, powerDbm, powerMw: dbmToMilliwatts(powerDbm) }) > MAX_LINKS) {
        throw new InputError(`more than ${MAX_LINKS} links are possible; list the links to use`);
      }
    }
  };
  if (problem.links) for (const link of problem.links) offer(channel.ends(link, 'link'), link);
  else for (const from of ids.keys()) for (const to of ids.keys()) offer({ from, to });
  if (problem.power !== 'linear') return hops;
  const powers = powersDbm({ ...problem, power: 'linear', links: [] }, channel, hops);
  return hops.map(({ from, to }, at) => ({
    from,
    to,
    powerDbm: powers[at],
    powerMw: dbmToMilliwatts(powers[at]),
  }));
}

export function prepare(problem: RoutingProblem): Instance {
  const { nodes, requests, objective = 'max-min' } = problem;
  if (objective !== 'total' && objective !== 'max-min') {
    throw new InputError('must be "total" or "max-min"', { item: 'objective' });
  }
  if (nodes.length > MAX_NODES)
    throw new InputError(`there are ${nodes.length} nodes; the limit is ${MAX_NODES}`);
  const channel = createChannel(problem);
  const demands = toDemands(channel, requests, 1);
  const network = createFlowNetwork(nodes.length, candidateLinks(problem, channel), demands);
  return { ...network, channel, objective, requestCount: requests.length };
}
