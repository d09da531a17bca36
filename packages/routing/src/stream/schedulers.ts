import { loadsOf, type FlowPath } from '../flow/paths.js';
import type { Instance } from './instance.js';
import { Table } from './table.js';
import { PERIOD_SLOTS } from './wifi.js';

/** A table, and the packets a slot that it carries on each path. */
export interface Scheduled {
  readonly table: Table;
  readonly paths: FlowPath[];
}

const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/** Spreads a stream's turns over the period, as its encoder spreads the packets. */
function startOf(request: number, turn: number): number {
  return Math.floor((((turn + request / 7) * GOLDEN_SHARE) % 1) * PERIOD_SLOTS);
}

function withPackets(flow: readonly FlowPath[], packets: readonly number[]): FlowPath[] {
  return flow.flatMap((path, at) =>
    packets[at] > 0 ? { ...path, flow: packets[at] / PERIOD_SLOTS } : [],
  );
}

/**
 * Gives the next packet to the stream with the least share of its demand, on the path that lags its flow the
 * most, until `admit` refuses all of every stream's paths.
 */
function sharePackets(
  { requests }: Instance,
  flow: readonly FlowPath[],
  admit: (path: FlowPath) => boolean,
): FlowPath[] {
  const packets = flow.map(() => 0);
  const streams = requests.map(({ demand }, request) => ({
    wanted: Math.round(demand * PERIOD_SLOTS),
    served: 0,
    open: [...flow.keys()].filter((at) => flow[at].request === request),
  }));
  const lead = (at: number): number => (packets[at] + 0.5) / flow[at].flow;
  for (
    let waiting = streams;
    (waiting = waiting.filter(({ open, served, wanted }) => open.length > 0 && served < wanted))
      .length > 0;
  ) {
    const stream = waiting.reduce((one, other) =>
      other.served / other.wanted < one.served / one.wanted ? other : one,
    );
    const path = stream.open.reduce((one, other) => (lead(other) < lead(one) ? other : one));
    if (admit(flow[path])) {
      packets[path]++;
      stream.served++;
    } else stream.open.splice(stream.open.indexOf(path), 1);
  }
  return withPackets(flow, packets);
}

/** The paper's greedy scheduler: link by link, the first cells that fit; then one more each for the remainder. */
export function scheduleGreedily(instance: Instance, flow: readonly FlowPath[]): Scheduled {
  const table = new Table(instance, 'radius');
  const spare = new Int32Array(instance.links.length);
  const placed = new Int32Array(instance.links.length);
  for (const round of [Math.floor, Math.ceil]) {
    for (const [link, load] of loadsOf(flow)) {
      const { packets } = instance.links[link];
      const wanted = round(Number(((load * PERIOD_SLOTS) / packets).toFixed(6)));
      for (; placed[link] < wanted && table.place(link, 0) >= 0; placed[link]++)
        spare[link] += packets;
    }
  }
  const paths = sharePackets(instance, flow, ({ links }) => {
    if (links.some((link) => spare[link] === 0)) return false;
    for (const link of links) spare[link]--;
    return true;
  });
  return { table, paths };
}

/**
 * The paper's path peeling: the streams take turns, and each turn places one slot's worth of a path's
 * bottleneck, hop after hop. `channelOf` ties each stream to one channel.
 */
export function peelPaths(
  instance: Instance,
  flow: readonly FlowPath[],
  channelOf?: readonly number[],
): Scheduled {
  const table = new Table(instance, 'radius');
  const packets = flow.map(() => 0);
  const left = flow.map((path) => Math.floor(path.flow * PERIOD_SLOTS + 1e-6));
  for (let turn = 0; left.some((count) => count > 0); turn++) {
    for (const request of instance.requests.keys()) {
      const open = [...flow.keys()].filter((at) => flow[at].request === request && left[at] > 0);
      if (open.length === 0) continue;
      const path = open.reduce((one, other) => (left[other] > left[one] ? other : one));
      const { links } = flow[path];
      const peeled = Math.min(left[path], ...links.map((link) => instance.links[link].packets));
      const isPlaced = table.placeAll(
        links,
        startOf(request, turn),
        channelOf && [channelOf[request]],
      );
      packets[path] += isPlaced ? peeled : 0;
      left[path] = isPlaced ? left[path] - peeled : 0;
    }
  }
  return { table, paths: withPackets(flow, packets) };
}

/**
 * Peels packet by packet under summed interference, and past the flow until the table is full. Streams share
 * a link's cells, so a fast link beside a slow one wastes nothing.
 */
export function fillTable(
  instance: Instance,
  flow: readonly FlowPath[],
  offset: number,
): Scheduled {
  const table = new Table(instance, 'sinr');
  const spare = new Int32Array(instance.links.length);
  const turns = instance.requests.map(() => offset);
  const paths = sharePackets(instance, flow, ({ request, links }) => {
    const full = links.filter((link) => spare[link] === 0);
    if (full.length > 0 && !table.placeAll(full, startOf(request, turns[request]++))) return false;
    for (const link of links) spare[link] = (spare[link] || instance.links[link].packets) - 1;
    return true;
  });
  return { table, paths };
}
