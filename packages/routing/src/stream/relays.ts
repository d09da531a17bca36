import type { Ends } from '@motewise/capacity/internal';
import { controlFlow } from './flow-control.js';
import type { Air } from './instance.js';
import type { StreamPlan } from './problem.js';
import { exchangeOf, packetsPerSlot, RATES, type Frame } from './wifi.js';

/** One stream at one node. */
export interface Relay {
  readonly request: number;
  readonly node: number;
  readonly incoming: Lane[];
  readonly outgoing: Lane[];
  /** When each waiting packet was encoded, in slots, oldest first. */
  readonly queue: number[];
  /** Packets a period: the limit on the queue, and at a source the encoder's rate. */
  rate: number;
}

/** One stream on one link. Counts are packets a period. */
export interface Lane {
  readonly sender: Relay;
  readonly receiver: Relay;
  planned: number;
  possible: number;
  requested: number;
  sent: number;
}

export interface Radio extends Ends {
  readonly exchange: readonly Frame[];
  readonly packets: number;
  readonly lanes: Lane[];
  /** Packets a period that its cells hold. */
  capacity: number;
  tried: number;
  delivered: number;
}

export function createRelays(air: Air, plan: StreamPlan): { radios: Radio[]; relays: Relay[] } {
  const radios = plan.links.map((link): Radio => {
    const rate = RATES.find(({ mbps }) => mbps === link.rateMbps) ?? RATES[0];
    return {
      ...air.ends(link, 'link'),
      exchange: exchangeOf(rate),
      packets: packetsPerSlot(rate),
      lanes: [],
      capacity: 0,
      tried: 0,
      delivered: 0,
    };
  });
  for (const { link } of plan.cells) radios[link].capacity += radios[link].packets;
  const relays = new Map<number, Relay>();
  const relayAt = (request: number, node: number): Relay => {
    const key = request * air.ids.length + node;
    const relay = relays.get(key) ?? {
      request,
      node,
      incoming: [],
      outgoing: [],
      queue: [],
      rate: 0,
    };
    relays.set(key, relay);
    return relay;
  };
  for (const { request, links, flow } of plan.paths) {
    for (const { from, to, lanes } of links.map((link) => radios[link])) {
      const [sender, receiver] = [relayAt(request, from), relayAt(request, to)];
      let lane = lanes.find((other) => other.sender === sender);
      if (!lane) {
        lane = { sender, receiver, planned: 0, possible: 0, requested: 0, sent: 0 };
        for (const list of [lanes, sender.outgoing, receiver.incoming]) list.push(lane);
      }
      lane.planned = lane.possible = lane.requested += flow;
      sender.rate += flow;
    }
  }
  return { radios, relays: [...relays.values()] };
}

/** The packets that a lane has waiting, and may still send in this period. */
export function readyOn({ requested, sent, sender }: Lane): number {
  return Math.min(Math.max(0, Math.ceil(requested - 1e-9) - sent), sender.queue.length);
}

/** The lane of these radios that has the oldest permitted packet. */
export function oldestLane(radios: readonly Radio[]): { radio: Radio; lane: Lane } | undefined {
  let oldest: { radio: Radio; lane: Lane } | undefined;
  for (const radio of radios) {
    for (const lane of radio.lanes) {
      if (readyOn(lane) > 0 && lane.sender.queue[0] < (oldest?.lane.sender.queue[0] ?? Infinity))
        oldest = { radio, lane };
    }
  }
  return oldest;
}

/** Divides the packets that a link could carry in a period among its streams, up to their planned flows. */
export function shareCapacity({ lanes }: Radio, packets: number): void {
  const share = Math.min(1, packets / lanes.reduce((sum, lane) => sum + lane.planned, 0));
  for (const lane of lanes) lane.possible = share * lane.planned;
}

/** The end of a period: every node decides from what its neighbors last told it. */
export function runFlowControl(relays: readonly Relay[]): void {
  const senders = relays.filter(({ outgoing }) => outgoing.length > 0);
  const decisions = senders.map(({ incoming, outgoing }) =>
    controlFlow({
      offered: incoming.map(({ possible }) => possible),
      possible: outgoing.map(({ possible }) => possible),
      requested: outgoing.map(({ requested }) => requested),
    }),
  );
  senders.forEach((relay, at) => {
    relay.rate = decisions[at].rate;
    relay.incoming.forEach((lane, index) => (lane.requested = decisions[at].requests[index]));
  });
}
