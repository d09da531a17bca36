import { createChannel, DECIBELS, type Channel, type Ends } from '@motewise/capacity/internal';
import { InputError, requireNumber } from '@motewise/core';
import { dbmToMilliwatts } from '@motewise/radio';
import { createFlowNetwork, type FlowNetwork } from '../flow/paths.js';
import { toDemands } from '../request.js';
import { DEFAULT_DEMAND_MBPS, mediumOf, type StreamProblem } from './problem.js';
import { MARGIN_DB, PACKET_MBPS, packetsPerSlot, PERIOD_SLOTS, RATES, type Rate } from './wifi.js';

export interface RatedLink extends Ends {
  readonly rate: Rate;
  readonly packets: number;
  /** The interference, in units of the noise, that its receiver and its sender can bear. */
  readonly rooms: readonly [receiver: number, sender: number];
}

/** A medium in which every node has the same power. */
export interface Air extends Pick<Channel, 'ids' | 'ends'> {
  /** What `to` hears of `from`, in units of the noise. */
  readonly snr: (from: number, to: number) => number;
}

/** Flows and demands are in packets a slot. */
export interface Instance extends FlowNetwork<RatedLink>, Air {
  readonly places: number[];
  readonly requestCount: number;
  /** 1 for each node in a link's interference set. */
  readonly zoneOf: (link: number) => Uint8Array;
}

const MAX_NODES = 500;
const MAX_LINKS = 100_000;

export function createAir(problem: StreamProblem): Air {
  const medium = mediumOf(problem);
  if (medium.nodes.length > MAX_NODES)
    throw new InputError(`there are ${medium.nodes.length} nodes; the limit is ${MAX_NODES}`);
  const { ids, ends, gain } = createChannel(medium);
  const budgetDb =
    requireNumber(medium.powerDbm, 'powerDbm', DECIBELS) -
    requireNumber(medium.noiseDbm, 'noiseDbm');
  const scale = dbmToMilliwatts(budgetDb);
  return { ids, ends, snr: (from, to) => scale * gain(from, to) };
}

function roomOf({ snr }: Air, from: number, to: number, thresholdDb: number): number {
  return snr(from, to) / dbmToMilliwatts(thresholdDb) - 1;
}

function linksOf(air: Air): RatedLink[] {
  const links: RatedLink[] = [];
  for (const from of air.ids.keys()) {
    for (const to of air.ids.keys()) {
      const replyRoom = from === to ? -1 : roomOf(air, to, from, RATES[0].thresholdDb);
      for (const rate of replyRoom < 0 ? [] : RATES) {
        const room = roomOf(air, from, to, rate.thresholdDb);
        if (room >= 0)
          links.push({ from, to, rate, packets: packetsPerSlot(rate), rooms: [room, replyRoom] });
      }
    }
    if (links.length > MAX_LINKS)
      throw new InputError(`the nodes form more than ${MAX_LINKS} links, counting each rate`);
  }
  return links;
}

/** The paper's V(u,v,m) ∪ V(v,u,m): the nodes that alone would leave either end less than the margin. */
function interferenceSet(air: Air, { from, to, rate }: RatedLink): Uint8Array {
  const [atReceiver, atSender] = [
    roomOf(air, from, to, rate.thresholdDb + MARGIN_DB),
    roomOf(air, to, from, rate.thresholdDb + MARGIN_DB),
  ];
  return Uint8Array.from(air.ids, (_, node) =>
    Number(
      node === from ||
        node === to ||
        air.snr(node, to) > atReceiver ||
        air.snr(node, from) > atSender,
    ),
  );
}

export function prepare(problem: StreamProblem): Instance {
  const air = createAir(problem);
  const demands = toDemands(air, problem.requests, DEFAULT_DEMAND_MBPS).map((request) => ({
    ...request,
    // Packets come whole.
    demand: Math.max(1, Math.ceil(request.demand / PACKET_MBPS - 1e-9)) / PERIOD_SLOTS,
  }));
  const links = linksOf(air);
  const zones = Array<Uint8Array | undefined>(links.length);
  const zoneOf = (link: number): Uint8Array => (zones[link] ??= interferenceSet(air, links[link]));
  return {
    ...air,
    ...createFlowNetwork(air.ids.length, links, demands),
    requestCount: demands.length,
    zoneOf,
  };
}

/** Whether `other` has an end in the interference set of `link`. */
export function disturbs({ links, zoneOf }: Instance, other: number, link: number): boolean {
  const zone = zoneOf(link);
  return zone[links[other].from] + zone[links[other].to] > 0;
}
